using System.Text;
using BusinessIndex.Dialects;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Sources;

/// <summary>
/// People's rulings on pairs of records. A row that cannot be read refuses the delivery, since a ruling that was
/// quietly lost could join two strangers.
/// </summary>
internal sealed class RulingFacts : SourceFacts
{
    public const int FirstKind = 0;
    public const int FirstReference = 1;
    public const int SecondKind = 2;
    public const int SecondReference = 3;
    public const int Ruling = 4;

    private static readonly string[] KindHeadings = ["kind", "type", "source", "sourcedataset", "dataset"];
    private static readonly string[] ReferenceHeadings = ["ref", "reference", "uniqueid", "id", "number", "key"];
    public static readonly string[] RulingHeadings =
    [
        "ruling",
        "decision",
        "verdict",
        "judgement",
        "judgment",
        "same",
        "match",
    ];
    private static readonly string[] Same = "SAME SAMEBUSINESS MATCH LINK LINKED MERGE YES Y TRUE T 1 S".Split(' ');
    private static readonly string[] Different =
        "DIFFERENT DIFF DIFFER NOTSAME NOTTHESAME NOMATCH NONMATCH DISTINCT SEPARATE NO N FALSE F 0 D".Split(' ');

    public override IReadOnlyList<NeededColumn> Columns { get; } =
    [
        SideColumn(KindHeadings, "1", "a", "l", "left", "first"),
        SideColumn(ReferenceHeadings, "1", "a", "l", "left", "first"),
        SideColumn(KindHeadings, "2", "b", "r", "right", "second"),
        SideColumn(ReferenceHeadings, "2", "b", "r", "right", "second"),
        new NeededColumn(RulingHeadings[0], MayBeAbsent: false, RulingHeadings[1..]),
    ];

    /// <summary>Kinds are the numbers of <see cref="ReferenceKind"/>, and <c>same</c> is 1 or 0.</summary>
    public override IReadOnlyList<Field> Fields { get; } =
    [
        Field.Number("seq"),
        Field.Number("kind1"),
        Field.Text("ref1"),
        Field.Number("kind2"),
        Field.Text("ref2"),
        Field.Number("same"),
    ];

    /// <summary>Null if the word is no ruling.</summary>
    public static bool? IsSame(string word) =>
        Simplify(word) switch
        {
            var simple when Same.Contains(simple) => true,
            var simple when Different.Contains(simple) => false,
            _ => null,
        };

    public static string NoRuling(string word) =>
        $"the ruling is '{Findings.Shorten(word)}'. Write same or different, or leave it blank.";

    /// <summary>A review list that is only half filled in is a file of rulings too.</summary>
    public override bool Admit(SourceRow row, RowShapes shapes)
    {
        var fields = row.Reader.Fields;
        var written = fields.Count;
        if (row.Reader.IsUnclosed)
        {
            throw row.Refusal("a quote never closes. Mend the row, and run again.");
        }

        if (shapes.IsNoRow())
        {
            return false;
        }

        // A spreadsheet leaves blanks off the end of a row. But a short row that ends in a ruling has lost a field.
        var endsInRuling = Simplify(fields.ToStrings()[^1]) is "SAME" or "DIFFERENT";
        fields.PadTo(row.Width);
        var ruling = TextOf(row, Ruling);
        var isBlank = ruling == "" || NullWords.Contains(ruling);
        if (written > row.Width || (written < row.Width && isBlank && endsInRuling))
        {
            throw row.Refusal($"the row has {written} fields, not {row.Width}. Mend it, and run again.");
        }

        return !isBlank;
    }

    public override string? TryAdd(SourceRow row, Column[] facts)
    {
        var isSame = ReadRuling(row);
        AddSide(row, FirstKind, FirstReference, kinds: facts[1], references: facts[2]);
        AddSide(row, SecondKind, SecondReference, kinds: facts[3], references: facts[4]);
        facts[5].AddNumber(isSame ? 1 : 0);
        return null;
    }

    private static NeededColumn SideColumn(string[] headings, params string[] sides)
    {
        var names = headings.SelectMany(heading => sides.SelectMany(side => new[] { heading + side, side + heading }));
        return new NeededColumn(names.First(), MayBeAbsent: false, [.. names.Skip(1)]);
    }

    private static string TextOf(SourceRow row, int column) =>
        Encoding.UTF8.GetString(SpreadsheetText.WithoutFormula(row[column]));

    private static string Simplify(string word) =>
        (SpreadsheetText.RestoreCode(word) ?? word)
            .Replace("-", "", StringComparison.Ordinal)
            .Replace("_", "", StringComparison.Ordinal);

    private static bool ReadRuling(SourceRow row)
    {
        var ruling = TextOf(row, Ruling);
        return IsSame(ruling) ?? throw row.Refusal(NoRuling(ruling));
    }

    private void AddSide(SourceRow row, int kindColumn, int referenceColumn, Column kinds, Column references)
    {
        var kindName = TextOf(row, kindColumn);
        if (KindNames.Parse(kindName) is not { } kind)
        {
            throw row.Refusal($"{Columns[kindColumn].Name} is '{Findings.Shorten(kindName)}'. Write CH, VAT or PAYE.");
        }

        var heading = Columns[referenceColumn].Name;
        if (!References.TryCanonical(kind, row[referenceColumn], new byte[References.CompanyDigits], out var reference))
        {
            throw row.Refusal(
                $"{heading} is '{Findings.Shorten(TextOf(row, referenceColumn))}', whose digits a spreadsheet lost. "
                    + "Write the reference again, and keep its column as text."
            );
        }

        if (reference.IsEmpty)
        {
            throw row.Refusal($"{heading} is blank. Give the reference, or leave the ruling blank.");
        }

        kinds.AddNumber((long)kind);
        references.AddText(reference);
    }
}
