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
        new("BusinessName", "Name", Outlets.All, records => records.First(Fact.Name))
        {
            Correctable = Correctable.Name,
        },
        new("TradingStyle", "Trading as", Outlets.All, records => records.First(Fact.Style))
        {
            Correctable = Correctable.Text(Fact.Style),
        },
        new("UPRN", "UPRN", NotForHmrcOrLists, records => records.Ubrn),
        new("PostCode", "Postcode", Outlets.All, records => records.First(Fact.PostCode))
        {
            Correctable = Correctable.PostCode,
        },
        .. Enumerable.Range(1, 5).Select(AddressLine),
        new("IndustryCode", "Industry", Outlets.All, records => records.First(Fact.Industry))
        {
            Correctable = Correctable.Industry,
        },
        new("LegalStatus", "Legal form", Outlets.All, records => records.First(Fact.Legal, otherwise: "1"u8))
        {
            Correctable = Correctable.Code(Fact.Legal, "LegalStatus", "12345678"),
        },
        new("TradingStatus", "Status", Outlets.All, records => records.First(Fact.Trading))
        {
            Correctable = Correctable.Code(Fact.Trading, "TradingStatus", "ACDI"),
        },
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
        new("Jobs", "Jobs", Outlets.OnlyByName, records => records.Jobs())
        {
            IsConfidential = true,
            Correctable = Correctable.Number(Fact.Jobs),
        },
        new("TurnoverThousands", "Turnover, in thousands", Outlets.OnlyByName, records => records.Turnover())
        {
            IsConfidential = true,
            Correctable = Correctable.Number(Fact.Turnover),
        },
        new(Field.TextList("OtherNames"), "Other names", Outlets.OnlyByName, (records, list) =>
            records.ListOtherNames(list)
        )
        {
            IsConfidential = true,
        },
    ];

    public static TableStyle Style { get; } =
        TableStyle.Kept with
        {
            Varied = ["BusinessName", "PostCode", "Address1", "TradingPostCode", "OtherNames"],
            Repeating = ["Address3"],
        };

    public static IReadOnlyList<Field> Fields => Declared.ConvertAll(one => one.Column);

    public static IReadOnlyList<string> Names => Field.NamesOf(Fields);

    /// <summary>The fields in which two months' entries of one business can differ.</summary>
    public static List<EntryField> Changeable => Declared.FindAll(one => one.Name is not ("id" or "UPRN"));

    public static List<EntryField> MayBeCorrected => Declared.FindAll(one => one.Correctable is not null);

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

    private static EntryField AddressLine(int line) =>
        new($"Address{line}", $"Address line {line}", Outlets.All, records =>
            records.WithPostCode(Fact.PostCode + line)
        )
        {
            Correctable = Correctable.Text(Fact.PostCode + line),
        };

    /// <summary>The company's codes, or without any the one that a trader gives. A corrected code stands alone.</summary>
    private static void ListIndustries(BusinessRecords records, Column list)
    {
        if (records.CorrectionOf(Fact.Industry) is null)
        {
            records.ListOfCompany(Fact.Industry, list);
            records.ListOfCompany(Fact.OtherIndustry, list);
        }

        if (list.IsNull(list.Rows - 1))
        {
            list.AppendIfAny(records.First(Fact.Industry));
        }
    }
}
