using BusinessIndex.Lakes;
using BusinessIndex.Sources;
using BusinessIndex.Tables;

namespace BusinessIndex.Entries;

/// <summary>
/// The one declaration of an entry's fields: the columns of BI_Output.parquet, whose rows are in order of id.
/// A new field goes at the end.
/// </summary>
internal static class EntrySchema
{
    private const Outlets NotForHmrcOrLists = Outlets.All & ~Outlets.Hmrc & ~Outlets.Lists;

    public static List<EntryField> Declared { get; } =
    [
        new("id", "UBRN", Outlets.All & ~Outlets.Lists, records => records.Ubrn),
        new("BusinessName", "Name", Outlets.All, records => records.First(Fact.Name)),
        new("TradingStyle", "Trading as", Outlets.All, records => records.First(Fact.Style)),
        new("UPRN", "UPRN", NotForHmrcOrLists, records => records.Ubrn),
        new("PostCode", "Postcode", Outlets.All, records => records.First(Fact.PostCode)),
        new("Address1", "Address line 1", Outlets.All, records => records.WithPostCode(Fact.Address1)),
        new("Address2", "Address line 2", Outlets.All, records => records.WithPostCode(Fact.Address2)),
        new("Address3", "Address line 3", Outlets.All, records => records.WithPostCode(Fact.Address3)),
        new("Address4", "Address line 4", Outlets.All, records => records.WithPostCode(Fact.Address4)),
        new("Address5", "Address line 5", Outlets.All, records => records.WithPostCode(Fact.Address5)),
        new("IndustryCode", "Industry", Outlets.All, records => records.First(Fact.Industry)),
        new("LegalStatus", "Legal form", Outlets.All, records => records.First(Fact.Legal, otherwise: "1"u8)),
        new("TradingStatus", "Status", Outlets.All, records => records.First(Fact.Trading)),
        new("Turnover", "Turnover", Outlets.All, records => Bands.Turnover.Of(records.Turnover())),
        new("EmploymentBands", "Size", Outlets.All, records => Bands.Jobs.Of(records.Jobs())),
        new("CompanyNo", "Company number", Outlets.All, records => records.OfCompany(Fact.Reference)),
        new(Field.NumberList("VatRefs"), "VAT references", NotForHmrcOrLists, (records, list) => records.ListVat(list))
        {
            IsConfidential = true,
        },
        new(Field.TextList("PayeRefs"), "PAYE references", NotForHmrcOrLists, (records, list) => records.ListPaye(list))
        {
            IsConfidential = true,
        },
        new("CompanyStatus", "Registrar's status", Outlets.People, records => records.OfCompany(Fact.CompanyStatus)),
        new("CompanyCategory", "Kind of company", Outlets.People, records => records.OfCompany(Fact.CompanyCategory)),
        new("AccountsCategory", "Accounts", Outlets.People, records => records.OfCompany(Fact.AccountsCategory)),
        new("Incorporated", "Incorporated", Outlets.People, records => records.OfCompany(Fact.Incorporated))
        {
            IsDate = true,
        },
        new("AccountsOverdue", "Accounts overdue", Outlets.People, records =>
            records.IsPast(Fact.AccountsDue) ? "Y"u8 : []
        ),
        new(Field.TextList("FormerNames"), "Former names", Outlets.People, (records, list) =>
            records.ListOfCompany(Fact.FormerName, list)
        ),
        new(Field.TextList("IndustryCodes"), "Industry codes", Outlets.People, ListIndustries),
        new("TradingPostCode", "Trading postcode", Outlets.People, records => records.OfTraders(Fact.PostCode)),
        new("Jobs", "Jobs", Outlets.OnlyByName, records => records.Jobs()) { IsConfidential = true },
        new("TurnoverThousands", "Turnover, in thousands", Outlets.OnlyByName, records => records.Turnover())
        {
            IsConfidential = true,
        },
    ];

    public static IReadOnlyList<Field> Fields => Declared.ConvertAll(one => one.Column);

    public static IReadOnlyList<string> Names => Field.NamesOf(Fields);

    /// <summary>The fields in which two months' entries of one business can differ.</summary>
    public static List<EntryField> Changeable => Declared.FindAll(one => one.Name is not ("id" or "UPRN"));

    public static IReadOnlyList<Field> For(Outlets outlet) => Allowing(outlet, Fields);

    /// <summary>A table's columns without those fields of an entry that may not go to the outlet.</summary>
    public static IReadOnlyList<Field> Allowing(Outlets outlet, IEnumerable<Field> columns) =>
        [.. columns.Where(column => Find(column.Name)?.GoesTo(outlet) ?? true)];

    /// <summary>The fields that were declared after a table of entries or changes was written.</summary>
    public static async Task<List<string>> FieldsLackedByAsync(
        this ILake lake,
        IReadOnlyList<string> parts,
        CancellationToken cancel
    )
    {
        var stored = Field.NamesOf(await lake.FieldsOfAsync(parts, cancel));
        return parts.Count == 0 ? [] : [.. Names.Except(stored)];
    }

    public static EntryField? Find(string name) => Declared.Find(one => one.Name == name);

    public static string LabelOf(string name) => Find(name)?.Label ?? name;

    public static int PositionOf(string name) => Declared.Index().First(one => one.Item.Name == name).Index;

    /// <summary>The company's codes, or without any the one that a trader gives.</summary>
    private static void ListIndustries(BusinessRecords records, Column list)
    {
        records.ListOfCompany(Fact.Industry, list);
        records.ListOfCompany(Fact.OtherIndustry, list);
        if (list.IsNull(list.Rows - 1))
        {
            list.AppendIfAny(records.First(Fact.Industry));
        }
    }
}
