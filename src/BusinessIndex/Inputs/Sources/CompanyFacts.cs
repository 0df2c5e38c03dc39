using BusinessIndex.Tables;
using BusinessIndex.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Sources;

internal sealed class CompanyFacts : RecordFacts
{
    private readonly Memo<byte[]> _statuses = new(status => Utf8(TradingStatuses.OfCompany(status)));

    public CompanyFacts()
        : base(FactRecord.Company, "CompanyNumber")
    {
        Read(new("CompanyName"), Fact.Name, (row, column) => row.Name(column, count: 1));
        Read(new("RegAddress.PostCode"), Fact.PostCode, Code);
        Read(new("RegAddress.AddressLine1"), Fact.Address1, Text);
        Read(new("RegAddress.AddressLine2"), Fact.Address2, Text);
        Read(new("RegAddress.PostTown"), Fact.Address3, Text);
        Read(new("RegAddress.County"), Fact.Address4, Text);
        Read(new("RegAddress.Country"), Fact.Address5, Text);
        Read(new("SICCode.SicText_1"), Fact.Industry, new IndustryCodes(isText: true).Read);
        Read(new("CompanyStatus"), Fact.Trading, ReadStatus);
        Read(new("RegAddress.CareOf", MayBeAbsent: true), Fact.CareOf, Text);
        Read(new("RegAddress.POBox", MayBeAbsent: true), Fact.PoBox, Text);
        Read(new("CompanyCategory", MayBeAbsent: true), Fact.CompanyCategory, Code);
        Read(new("Accounts.AccountCategory", MayBeAbsent: true), Fact.AccountsCategory, Code);
        Read(new("IncorporationDate", MayBeAbsent: true), Fact.Incorporated, new Days().Read);
        Read(new("Accounts.NextDueDate", MayBeAbsent: true), Fact.AccountsDue, new Days().Read);
        for (var code = 2; code <= 4; code++)
        {
            Read(
                new($"SICCode.SicText_{code}", MayBeAbsent: true),
                Fact.OtherIndustry,
                new IndustryCodes(isText: true).Read
            );
        }

        for (var name = 1; name <= 10; name++)
        {
            Read(new($"PreviousName_{name}.CompanyName", MayBeAbsent: true), Fact.FormerName, Text);
        }
    }

    public override TableStyle Style =>
        TableStyle.Records with
        {
            Varied = ["CompanyName", "CompanyNumber", "RegAddressAddressLine1", "RegAddressPostCode"],
            Repeating = ["RegAddressPostTown", "SICCodeSicText_1", "SICCodeSicText_2"],
        };

    public override string? TryAdd(SourceRow row, Column[] facts)
    {
        if (ReadKey(ReferenceKind.Company, row, out var number) is { } reason)
        {
            return reason;
        }

        Start(row, number);
        Record.Add(Fact.Legal, "1"u8);
        End(number, facts);
        return null;
    }

    /// <summary>Keeps the registrar's own words, and gives their letter.</summary>
    private ReadOnlySpan<byte> ReadStatus(SourceRow row, int column)
    {
        var words = row.Code(column);
        var letter = _statuses[words];
        Record.Add(Fact.CompanyStatus, words);
        if (letter.Length == 0 && !words.IsEmpty)
        {
            row.Note(column, "is not a known status, and gives no trading status");
        }

        return letter;
    }
}
