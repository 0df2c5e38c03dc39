using BusinessIndex.Configuration;
using BusinessIndex.Lists;
using BusinessIndex.Runs;

namespace BusinessIndex.Tests.Linking;

public sealed class ReviewFileTests : LinkerTest
{
    private const string Header = "kind1,ref1,kind2,ref2,name1,name2,address1,address2,probability,evidence,ruling";
    private const string Pair = "VAT,7,CH,1,Oak,Oak,,,0.5,same name";

    private static readonly string[] Twins = [Oak, "2,Oakhollow Supplies Ltd,LS1 5SP"];
    private static readonly string[] Vat = ["868500288000,Oakhollow Supplies,LS1 5SP"];

    [Theory]
    [InlineData(true, Header + ",notes", Pair + ",same,")]
    [InlineData(true, Header + ",notes", Pair + ",,ring them")]
    [InlineData(true, "Decision;kind1;ref1;kind2;ref2", "no;VAT;7;CH;1")]
    [InlineData(true, "March's review", Header, Pair + ",different")]
    [InlineData(true, Header, "VAT,7,CH,1,\"Oak,Oak,,,0.5,same name,same")]
    [InlineData(false, Header + ",notes", Pair + ",,")]
    [InlineData(false, Header, "VAT,7,CH,1,\"Oak\nsame\",Oak,,,0.5,same name,")]
    [InlineData(false, Header)]
    [InlineData(false, "")]
    public async Task A_list_is_replaced_only_if_nobody_has_worked_on_it(bool isKept, params string[] lines)
    {
        var review = Path.Join(Lake.NewFolder(), "review.csv");
        File.WriteAllLines(review, lines);

        (await LinkWithReviewAsync(review)).Expect(isKept ? 2 : 0);

        Assert.Equal(isKept, File.ReadAllText(review) == string.Join('\n', lines) + "\n");
    }

    [Fact]
    public async Task A_workbook_keeps_its_references_and_comes_back_as_rulings()
    {
        var review = Path.Join(Lake.NewFolder(), "review.xlsx");
        (await LinkWithReviewAsync(review)).Expect(0);
        var run = await Lake.LoadAsync(Delivery(1, Twins, Vat));
        var rows = await RowsOfAsync(review);
        Assert.Equal(["VAT", "868500288000", "CH", "00000002"], rows[1][..4]);
        Assert.Equal(rows, await RowsOfAsync(Lake[$"{RunCatalog.FolderOf(run)}/review.xlsx"]));

        rows[1][^1] = "same";
        var filledIn = new ListTable([.. Header.Split(',').Select(heading => new ListColumn(heading))], rows);
        await ListWriter.ToFile(review).WriteAsync(filledIn, default);

        (await LinkWithReviewAsync(review)).Expect(2);
        var february = Delivery(2, Twins, Vat).With("DECISIONS/review.xlsx", File.ReadAllBytes(review));
        Assert.Equal(["C1", "C2 V868500288000"], await LinkAsync(february));
    }

    private static async Task<List<string[]>> RowsOfAsync(string file)
    {
        using var list = await ListReader.OpenAsync(file, [], Settings.Defaults, default);
        Assert.Equal(Header.Split(','), list.Headings);
        return await list.ReadAsync(default).Select(row => row.Cells.ToArray()).ToListAsync();
    }

    private Task<CommandResult> LinkWithReviewAsync(string review) =>
        Lake.BiAsync(
            "link",
            Delivery(1, Twins, Vat),
            "--out",
            Path.Join(Lake.NewFolder(), "links.jsonl"),
            "--review",
            review
        );
}
