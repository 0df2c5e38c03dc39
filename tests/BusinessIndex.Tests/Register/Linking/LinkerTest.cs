using BusinessIndex.Lakes;
using BusinessIndex.Runs;
using BusinessIndex.Samples;

namespace BusinessIndex.Tests.Linking;

/// <summary>Loads months without links. Records are written as "reference,name,postcode" and then their keys.</summary>
public abstract class LinkerTest() : LakeTest("links=derive")
{
    protected const string Oak = "1,Oakhollow Supplies Ltd,LS1 5SP";
    protected const string Ash = "2,Ashenford Joinery Ltd,NP10 8XG";

    /// <param name="companies">May go on with a previous name, and the date on which it was given up.</param>
    /// <param name="vat">May go on with crn, entref, status and three lines of a trading style.</param>
    /// <param name="paye">May go on with crn, entref, prevpaye and status.</param>
    protected TestDelivery Delivery(int month, string[] companies, string[] vat, string[]? paye = null) =>
        Lake.Delivery(SampleMonths.PeriodOf(month - 1))
            .Linking("C1")
            .Without("LINKS/links.json")
            .With(
                "CH/companies.csv",
                Table(
                    "CompanyNumber,CompanyName,RegAddress.PostCode,PreviousName_1.CompanyName,PreviousName_1.CONDATE",
                    TestDelivery.CompanyHeader,
                    companies
                )
            )
            .With(
                "VAT/vat.csv",
                Table(
                    "vatref,name1,postcode,crn,entref,status,tradstyle1,tradstyle2,tradstyle3",
                    TestDelivery.VatHeader,
                    vat
                )
            )
            .With(
                "PAYE/paye.csv",
                Table("payeref,name1,postcode,crn,entref,prevpaye,status", TestDelivery.PayeHeader, paye ?? [])
            );

    protected static TestDelivery Ruled(TestDelivery delivery, params string[] rulings) =>
        delivery.With("DECISIONS/rulings.csv", ["kind1,ref1,kind2,ref2,ruling", .. rulings]);

    /// <summary>Loads the month, and gives its links without their numbers.</summary>
    protected async Task<List<string>> LinkAsync(TestDelivery delivery)
    {
        await Lake.LoadAsync(delivery, accept: true, force: true);
        return await WithoutNumbersAsync();
    }

    protected async Task<List<string>> WithoutNumbersAsync() =>
        [.. (await LinksAsync()).Select(link => link.Split(": ")[1]).Order(StringComparer.Ordinal)];

    protected string[] ReviewOf(RunReport run) =>
        File.ReadAllLines(Lake[$"{RunCatalog.FolderOf(run)}/{Layout.Review}"]);

    private static IEnumerable<string> Table(string given, string needed, string[] rows)
    {
        var columns = given.Split(',').Union(needed.Split(',')).ToList();
        var padded = rows.Select(row => row + new string(',', columns.Count - row.Split(',').Length));
        return padded.Prepend(string.Join(',', columns));
    }
}
