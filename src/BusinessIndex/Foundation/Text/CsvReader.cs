namespace BusinessIndex.Text;

/// <summary>
/// Reads CSV rows as UTF-8. Libraries let an unclosed quote run on through the file. Here a row takes further lines
/// only if they make one sound row of the header's width, so a stray quote costs its own line and no other.
/// </summary>
/// <param name="columns">The header's width; 0 while it is unknown.</param>
internal sealed class CsvReader(
    LineReader lines,
    byte delimiter,
    int columns,
    bool isWindows1252,
    Escaping escaping = Escaping.Nowhere
) : IRecordReader
{
    private readonly TextRepair _repair = new(isWindows1252);
    private readonly LenientCsv _lenient = new(delimiter, columns);
    private readonly EscapedCsv? _escaped = escaping == Escaping.Nowhere ? null : new EscapedCsv(delimiter, escaping);

    public CsvFields Fields { get; } = new();

    /// <summary>The row opens a quote that never closes, and has no values.</summary>
    public bool IsUnclosed { get; private set; }

    /// <summary>A quote inside one of its values was not doubled, and was taken for text.</summary>
    public bool HasLoneQuote { get; private set; }

    public long Line => lines.Line;

    public long Position => lines.Line;

    public bool EndsAbruptly => lines.EndsAbruptly;

    public ReadOnlySpan<byte> Text => _repair.Clean(lines.Text);

    public bool Read()
    {
        while (lines.Next())
        {
            Split();
            if (IsUnclosed)
            {
                return true;
            }

            if (!Fields.IsPlain)
            {
                RequireShortValues();
            }

            if (!Fields.IsBlank)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Splits the row that starts on the line that was just taken.</summary>
    public void Split()
    {
        var isStrict = TrySplitPlain() || TrySplitEscaped();
        IsUnclosed = !isStrict && !TrySplitLeniently();
        HasLoneQuote = !isStrict && _lenient.HadLoneQuote;
    }

    /// <summary>Takes <see cref="WorkbookEscapes"/> out of the row's values. False if it has none.</summary>
    public bool UndoWorkbookEscapes()
    {
        if (!WorkbookEscapes.MayBeIn(lines.Text))
        {
            return false;
        }

        var written = Fields.ToStrings();
        var meant = Array.ConvertAll(written, WorkbookEscapes.Undo);
        Fields.Replace(meant);
        return !meant.SequenceEqual(written);
    }

    private bool TrySplitPlain() =>
        lines.End - lines.Start <= Limits.FieldBytes
        && (_escaped is null || !lines.Text.Contains((byte)'\\'))
        && PlainCsv.TrySplit(lines.Buffer, lines.Start, lines.End, delimiter, Fields);

    // R escapes quotes but not backslashes, so a row that fails here may still be sound without escapes.
    private bool TrySplitEscaped()
    {
        if (_escaped is null)
        {
            return false;
        }

        var outcome = _escaped.Split(Text, Fields);
        while (outcome == CsvOutcome.Open && TakeAnotherLine())
        {
            outcome = _escaped.Split(Text, Fields);
        }

        if (outcome == CsvOutcome.Whole && Fields.Count == columns && !SwallowsRows())
        {
            return true;
        }

        lines.KeepFirst();
        return false;
    }

    private bool SwallowsRows() =>
        lines.Count > 1 && Enumerable.Range(0, columns).Any(index => _lenient.LooksLikeRows(Fields[index]));

    private bool TrySplitLeniently()
    {
        if (_lenient.Split(Text, Fields) == CsvOutcome.Whole)
        {
            return true;
        }

        var outcome = CsvOutcome.Open;
        var seen = lines.Text.Length;
        while (outcome == CsvOutcome.Open && TakeAnotherLine())
        {
            if (lines.Text[seen..].Contains((byte)'"'))
            {
                outcome = _lenient.Split(Text, Fields);
            }

            seen = lines.Text.Length;
        }

        if (outcome == CsvOutcome.Whole && (columns == 0 || Fields.Count == columns))
        {
            return true;
        }

        lines.KeepFirst();
        return false;
    }

    private bool TakeAnotherLine() => lines.Count < Limits.RecordLines && lines.TakeAnother();

    private void RequireShortValues()
    {
        for (var index = 0; index < Math.Min(Fields.Count, CsvFields.Capacity); index++)
        {
            if (Fields[index].Length > Limits.FieldBytes)
            {
                throw Limits.TooLong(lines.Shown, Line, "a value", Limits.FieldBytes);
            }
        }
    }
}
