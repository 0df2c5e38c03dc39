using BusinessIndex.Tables;
using BusinessIndex.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Sources;

internal sealed class CompanyFacts : SourceFacts
{
    private const int Name = 1;
    private const int PostCode = 2;
    private const int Industry = 8;
    private const int Status = 9;

    private readonly IndustryCodes _industries = new(Industry);
    private readonly Memo<byte[]> _statuses = new(status => Utf8(TradingStatuses.OfCompany(status)));

    public override IReadOnlyList<NeededColumn> Columns { get; } =
    [
        new("CompanyNumber"),
        new("CompanyName"),
        new("RegAddress.PostCode"),
        new("RegAddress.AddressLine1"),
        new("RegAddress.AddressLine2"),
        new("RegAddress.PostTown"),
        new("RegAddress.County"),
        new("RegAddress.Country"),
        new("SICCode.SicText_1"),
        new("CompanyStatus"),
    ];

    public override string? TryAdd(SourceRow row, Column[] facts)
    {
        if (ReadKey(ReferenceKind.Company, row, out var number) is { } reason)
        {
            return reason;
        }

        ReadOnlySpan<byte> noStyle = [];
        ReadOnlySpan<byte> noSize = [];
        ReadOnlySpan<byte> noMonth = [];
        var legalStatus = "1"u8;
        Record.Start(FactRecord.Company);
        Record.Add(number);
        Record.Add(row.Name(Name, 1));
        Record.Add(noStyle);
        AddAddress(row, PostCode);
        Record.Add(legalStatus);
        Record.Add(_statuses[row.Code(Status)]);
        Record.Add(noSize);
        Record.Add(noMonth);
        Record.Add(_industries.Read(row, isText: true));
        facts[1].AddText(number);
        facts[2].AddText(Record.Packed);
        return null;
    }

    public override Dictionary<string, long> Filled() =>
        new(FilledAddress(PostCode))
        {
            [Columns[Name].Name] = Record.TimesGiven(Fact.Name),
            [Columns[Status].Name] = Record.TimesGiven(Fact.Trading),
            [Columns[Industry].Name] = Record.TimesGiven(Fact.Industry),
        };
}
