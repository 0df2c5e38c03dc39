using System.IO.Compression;
using BusinessIndex.TestKit.Search;

namespace BusinessIndex.Web.Tests.Matching;

[Collection(nameof(MatchedRegister))]
public sealed class MatchCommandTests(MatchedRegister register)
{
    private const string Added =
        "MatchVerdict|MatchUBRN|MatchCompanyNo|MatchName|MatchPostCode|MatchStatus|MatchProbability|MatchWhy|MatchCandidates";

    [Fact]
    public async Task A_list_as_people_keep_it_comes_back_whole_and_in_order()
    {
        var list = List(
            "Suppliers, spring 2026",
            "",
            "Our ref,Supplier,Where,Spend",
            "007,Brambleworth Joinery Holdings,\"5 Mill Lane, Wexley LS1 5SP\",12.50",
            "008,,\"5 Mill Lane, Wexley LS1 5SP\",-3",
            ",,,",
            "007,Brambleworth Joinery Holdings,\"5 Mill Lane, Wexley LS1 5SP\",12.50",
            "=1+1,Red Lion,\"High Street, HX3 0QL\","
        );

        var table = await register.TableAsync(list);

        Assert.Equal($"Our ref|Supplier|Where|Spend|{Added}", table[0]);
        Assert.Equal(
            [
                "007|Brambleworth Joinery Holdings|5 Mill Lane, Wexley LS1 5SP|12.50|match|1000000000000002|00000002|BRAMBLEWORTH JOINERY HOLDINGS LIMITED|LS1 5SP|Liquidation",
                "008||5 Mill Lane, Wexley LS1 5SP|-3|none|||||",
                "||||none|||||",
                "007|Brambleworth Joinery Holdings|5 Mill Lane, Wexley LS1 5SP|12.50|match|1000000000000002|00000002|BRAMBLEWORTH JOINERY HOLDINGS LIMITED|LS1 5SP|Liquidation",
                "=1+1|Red Lion|High Street, HX3 0QL||match|1000000000000011||RED LION|HX3 0QL|Active",
            ],
            table.Skip(1).Select(row => string.Join('|', row.Split('|')[..^3]))
        );
    }

    [Theory]
    [InlineData(
        "Body name,Contact name,Paid to,Zip;Wexley Council,Ann Lee,Oxlip Engineering Ltd,G2 8SP;Wexley Council,Bo Ray,Larkspur Tools Ltd,",
        "Paid to|Zip||"
    )]
    [InlineData(
        "Supplier code,Supplier,Email address,Address 1,Town;SUP001,Oxlip,a@example.org,4 Dock Road,Glasgow",
        "Supplier||Address 1,Town|"
    )]
    [InlineData(
        "Oxlip Engineering Ltd,4 Dock Road,G2 8SP;Larkspur Tools Ltd,8 Forge Way,B3 1JP",
        "column 1|column 3|column 2|"
    )]
    [InlineData("Name,VAT Reg No,Co. No.,VAT;Red Lion,GB110000011,,20", "Name|||VAT Reg No,Co. No.")]
    [InlineData("Name,Account,Key;Oxlip Engineering,00000001,00000008;Larkspur Tools,00000002,00000009", "Name|||Key")]
    [InlineData("Name,Reg No;Oxlip Engineering,8;Larkspur Tools,9", "Name|||Reg No")]
    [InlineData("Name,Reg No;Wexley Hospice,8;Friends of the Moor,9", "Name|||")]
    [InlineData("1000000000000001;1000000000000002", "|||column 1")]
    public async Task The_columns_are_found_by_their_headings_and_contents(string lines, string expected)
    {
        var told = (await register.BiAsync(List(lines.Split(';')), "--out", Out("matched.csv"), "--json")).Expect(0);

        var columns = told.Json["columns"]!.AsObject().Select(use => string.Join(',', use.Value!.AsArray()));
        Assert.Equal(expected, string.Join('|', columns));
    }

    [Fact]
    public async Task Named_columns_overrule_those_that_would_be_found_and_are_said_aloud()
    {
        var list = List("Name,Parent,Postcode,Company number", "Larkspur Tools Ltd,Oxlip Engineering Ltd,B3 1JP,9");

        var told = (await register.BiAsync(list, "--name", "2", "--postcode", "none", "--reference", "none")).Expect(0);

        Assert.Contains("name from 'Parent'; no postcode; no address; no reference", told.Error);
        Assert.Contains("1000000000000008", told.Out);
    }

    [Theory]
    [InlineData("VAT number", "GB 110 0000 11", 11)]
    [InlineData("PAYE ref", "P120/AB1", 12)]
    [InlineData("UBRN", "1000000000000003", 3)]
    public async Task Any_kind_of_reference_settles_a_row(string heading, string reference, int business) =>
        Assert.StartsWith(
            $"{reference}|match|{MatchedRegister.BeforeFirst + business}|",
            (await register.TableAsync(List(heading, reference)))[1]
        );

    [Theory]
    [InlineData("Spend,Year;12,2026", 3, "no column that looks like names or references")]
    [InlineData("Name,UBRN;Oxlip,1E+15", 3, "has lost its last digits")]
    [InlineData("Name;Oxlip", 2, "has no column 'Firm'. Its columns are 'Name'", "--name", "Firm")]
    public async Task A_list_that_cannot_be_matched_is_refused_and_nothing_is_written(
        string lines,
        int exit,
        string why,
        params string[] args
    )
    {
        var file = Out("matched.csv");

        var told = (await register.BiAsync([List(lines.Split(';')), "--out", file, .. args])).Expect(exit);

        Assert.Contains(why, told.Error);
        Assert.False(File.Exists(file));
    }

    [Fact]
    public async Task In_a_workbook_amounts_stay_numbers_and_a_second_match_replaces_the_first()
    {
        var book = Out("matched.xlsx");
        var list = List("Name,Company number,Spend", "Oxlip Engineering Ltd,8,1234.5", "Oxlip,,-0.333333333333333");
        (await register.BiAsync(list, "--out", book)).Expect(0);

        using var zip = await ZipFile.OpenReadAsync(book);
        var sheet = await new StreamReader(
            await zip.GetEntry("xl/worksheets/sheet1.xml")!.OpenAsync()
        ).ReadToEndAsync();
        Assert.Contains("<v>1234.5</v>", sheet);
        Assert.Matches("<t[^>]*>8</t>.*<t[^>]*>1000000000000008</t>", sheet);
        Assert.Equal(await register.TableAsync(list), await register.TableAsync(book));
    }

    [Fact]
    public async Task The_index_is_built_once_and_shared_with_the_server_even_with_a_search_server_set()
    {
        using var lake = new TestLake();
        await lake.LoadAsync(lake.Delivery().Linking("C1"));
        await using var elastic = await ElasticServer.StartAsync();
        string[] settings = [$"serve.cache={TestServer.CacheOf(lake)}", .. elastic.Settings];
        string[] match =
        [
            "match",
            List("Name", "Company 1 Ltd"),
            .. settings.SelectMany(one => new[] { "--set", one }),
        ];

        var first = (await lake.BiAsync(match)).Expect(0);
        var second = (await lake.BiAsync(match)).Expect(0);
        await using var server = await TestServer.StartAsync(lake);

        Assert.Contains("Indexing", first.Error);
        Assert.DoesNotContain("Indexing", second.Error);
        Assert.Contains("1000000000000001", second.Out);
        Assert.False(server.HasIndexed);
        Assert.Empty(elastic.Calls);
    }

    [Fact]
    public async Task A_blank_name_in_a_list_of_one_column_keeps_its_place()
    {
        var table = await register.TableAsync(List("Name", "Oxlip Engineering Ltd", "", "Larkspur Tools Ltd"));

        Assert.Equal(["match", "none", "match"], table.Skip(1).Select(row => row.Split('|')[1]));
    }

    [Fact]
    public async Task A_column_of_references_that_lead_to_strangers_gets_a_warning()
    {
        var told = (await register.BiAsync(List("Name,Company number", "Nothing Alike,5", "Zebedee,6"))).Expect(0);

        Assert.Contains("most of the first references in 'Company number' lead to no business", told.Error);
    }

    private string List(params string[] lines) => register.Lake.NewFile("list.csv", lines);

    private string Out(string name) => Path.Join(register.Lake.NewFolder(), name);
}
