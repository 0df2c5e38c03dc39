using BusinessIndex.Tables;
using BusinessIndex.Text;

namespace BusinessIndex.Sources;

/// <summary>What VAT and PAYE records have in common.</summary>
internal abstract class TraderFacts(byte kind) : SourceFacts
{
    /// <summary>The position of the first column that is the source's own.</summary>
    protected const int OwnColumn = 13;

    private const int DeathCode = 1;
    private const int LegalStatus = 2;
    private const int Name = 3;
    private const int Style = 6;
    private const int PostCode = 7;

    private readonly Memo<byte[]> _statuses = new(code => Utf8(TradingStatuses.OfTrader(code)));

    public override Dictionary<string, long> Filled() =>
        new(FilledAddress(PostCode))
        {
            [Columns[Name].Name] = Record.TimesGiven(Fact.Name),
            [Columns[Style].Name] = Record.TimesGiven(Fact.Style),
            [Columns[LegalStatus].Name] = Record.TimesGiven(Fact.Legal),
            [Columns[DeathCode].Name] = Record.TimesGiven(Fact.Trading),
        };

    protected static IEnumerable<NeededColumn> CommonColumns(string key) =>
        [
            new(key),
            new("deathcode"),
            new("status", MayBeAbsent: false, "legalstatus"),
            new("name1", MayBeAbsent: false, "nameline1", "nameline"),
            new("name2", MayBeAbsent: true, "nameline2"),
            new("name3", MayBeAbsent: true, "nameline3"),
            new("tradstyle1", MayBeAbsent: true),
            new("postcode"),
            .. Enumerable.Range(1, 5).Select(line => new NeededColumn($"address{line}", MayBeAbsent: true)),
        ];

    protected void Add(
        SourceRow row,
        ReadOnlySpan<byte> key,
        long? size,
        int? month,
        ReadOnlySpan<byte> industry,
        Column[] facts
    )
    {
        Record.Start(kind);
        Record.Add(key);
        Record.Add(row.Name(Name, 3));
        row.AddText(Style, Record);
        AddAddress(row, PostCode);
        Record.Add(row.Number(LegalStatus));
        Record.Add(StatusOf(row));
        Record.Add(size);
        Record.Add(month);
        Record.Add(industry);
        facts[1].AddText(key);
        facts[2].AddText(Record.Packed);
    }

    private byte[] StatusOf(SourceRow row)
    {
        var code = row.Code(DeathCode);
        var status = _statuses[code];
        if (status.Length == 0 && !code.IsEmpty)
        {
            row.Note(DeathCode, "is not a known code, and gives no trading status");
        }

        return status;
    }
}
