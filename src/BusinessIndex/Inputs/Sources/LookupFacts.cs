using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using BusinessIndex.Deliveries;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Sources;

internal sealed partial class LookupFacts : SourceFacts
{
    private const int Tcn = 0;
    private const int Industry = 1;

    private long _withIndustry;

    public override IReadOnlyList<NeededColumn> Columns { get; } = [new("TCN"), new("SIC07")];

    public override IReadOnlyList<Field> Fields { get; } =
    [Field.Number("seq"), Field.Number("tcn"), Field.Text("industry")];

    public override string? TryAdd(SourceRow row, Column[] facts)
    {
        if (row.Number(Tcn) is not { } tcn)
        {
            var isBlank = row[Tcn].IsEmpty || NullWords.Find(row[Tcn]) is not null;
            return isBlank ? RejectReasons.BlankKey : RejectReasons.KeyNotNumber;
        }

        facts[1].AddNumber(tcn);
        var code = ReadIndustry(row);
        facts[2].AddText(Utf8(code));
        _withIndustry += code == "" ? 0 : 1;
        return null;
    }

    public override Dictionary<string, long> Filled() => new() { [Columns[Industry].Name] = _withIndustry };

    /// <summary>Five digits; empty for none.</summary>
    private static string ReadIndustry(SourceRow row)
    {
        var text = SpreadsheetText.Unwrap(Encoding.UTF8.GetString(SpreadsheetText.WithoutFormula(row[Industry])));
        if (Dotted().Match(text) is { Success: true, Groups: var parts })
        {
            row.Note(
                Industry,
                "is written as the classification prints it, and was read as five digits, so that 47.11 is 47110"
            );
            return parts["division"].Value.PadLeft(2, '0')
                + parts["class"].Value.PadRight(2, '0')
                + parts["subclass"].Value.PadRight(1, '0');
        }

        var code = row.Number(Industry);
        row.Note(
            Industry,
            code switch
            {
                < 0 => "is negative, and was left blank",
                < 1000 or > 99999 => "has neither four digits nor five, and may be no industry code",
                _ => null,
            }
        );
        return code >= 0 ? code.Value.ToString("D5", CultureInfo.InvariantCulture) : "";
    }

    // As a number, 01.50 has become 1.5 or 1,5.
    [GeneratedRegex(@"^(?<division>[0-9]{1,2})[.,-](?!0+$)(?<class>[0-9]{1,2})(?:[./-]?(?<subclass>[0-9]))?$")]
    private static partial Regex Dotted();
}
