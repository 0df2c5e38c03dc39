using BusinessIndex.Tables;
using BusinessIndex.Text;

namespace BusinessIndex.Sources;

/// <summary>What VAT and PAYE records have in common.</summary>
internal abstract class TraderFacts : RecordFacts
{
    private readonly Memo<byte[]> _statuses = new(code => Utf8(TradingStatuses.OfTrader(code)));

    protected TraderFacts(byte kind, string key)
        : base(kind, key)
    {
        Read(new("deathcode"), Fact.Trading, StatusOf);
        ReadNumber(new("status", MayBeAbsent: false, "legalstatus"), Fact.Legal);
        Read(new("name1", MayBeAbsent: false, "nameline1", "nameline"), Fact.Name, NameOfThreeLines);
        Need(new("name2", MayBeAbsent: true, "nameline2"));
        Need(new("name3", MayBeAbsent: true, "nameline3"));
        Read(new("tradstyle1", MayBeAbsent: true), Fact.Style, Text);
        Read(new("tradstyle2", MayBeAbsent: true), Fact.Style2, Text);
        Read(new("tradstyle3", MayBeAbsent: true), Fact.Style3, Text);
        Read(new("postcode"), Fact.PostCode, Code);
        for (var line = 1; line <= 5; line++)
        {
            Read(new($"address{line}", MayBeAbsent: true), Fact.PostCode + line, Text);
        }
    }

    public override TableStyle Style =>
        TableStyle.Records with
        {
            Varied = ["vatref", "payeref", "addressref", "name1", "address1", "postcode"],
            Repeating = ["address3"],
        };

    private static ReadOnlySpan<byte> NameOfThreeLines(SourceRow row, int first) => row.Name(first, count: 3);

    private ReadOnlySpan<byte> StatusOf(SourceRow row, int column)
    {
        var code = row.Code(column);
        var status = _statuses[code];
        if (status.Length == 0 && !code.IsEmpty)
        {
            row.Note(column, "is not a known code, and gives no trading status");
        }

        return status;
    }
}
