using System.Text;
using BusinessIndex.Deliveries;
using BusinessIndex.Text;

namespace BusinessIndex.Dialects;

/// <summary>Tells a CSV file's rows from its broken lines, its repeated headers and what a shell printed.</summary>
internal sealed class RowShapes(CsvReader reader, TextFile file, IColumnSet columns, RowNotes notes)
{
    private readonly CsvFields _fields = reader.Fields;
    private readonly int _width = file.Headings.Count;
    private readonly int _key = columns.Key;
    private readonly Clues _clues = notes.Clues;
    private readonly List<string?> _layout = LayoutOf(file.Headings, columns);
    private readonly char[] _separators = [(char)file.Delimiter, ',', ';', '\t', '|'];

    /// <summary>A digit comes after two letters at most, which is true of no heading.</summary>
    public static bool LooksLikeReference(ReadOnlySpan<byte> value)
    {
        var letters = 0;
        foreach (var sign in value)
        {
            if (char.IsAsciiDigit((char)sign))
            {
                return letters == 0 || !value.Contains((byte)'.');
            }

            if (char.IsAsciiLetter((char)sign) && ++letters > 2)
            {
                return false;
            }
        }

        return false;
    }

    /// <summary>Whether the reader is on a row of the header's width. If not, the line has been dealt with.</summary>
    public bool Admit()
    {
        var isUsual = !reader.IsUnclosed && _fields.Count == _width && LooksLikeReference(_fields[_key]);
        if (!isUsual && !AdmitUnusual())
        {
            return false;
        }

        if (reader.HasLoneQuote)
        {
            notes.Findings.Add(
                "a quote inside a value was not doubled, and was read as text",
                reader.Line,
                reader.Text
            );
        }

        if (reader.UndoWorkbookEscapes())
        {
            const string Escapes = "a workbook's escape, such as _x000D_, was read as the character that it stands for";
            notes.Findings.Add(Escapes, reader.Line, reader.Text);
        }

        _clues.Add(Clue.Row);
        if (_fields[_width - 1].IsEmpty)
        {
            _clues.Add(Clue.RowEndsInBlank);
        }

        return true;
    }

    /// <summary>Whether the line is a header or a shell's. A header that differs refuses the delivery.</summary>
    public bool IsNoRow() => ShellLines.IsRule(reader) || ShellLines.IsRemark(reader) || IsSameHeader();

    /// <summary>Which wanted column each heading names, without the blank headings at either end.</summary>
    private static List<string?> LayoutOf(IEnumerable<string> headings, IColumnSet columns)
    {
        var named = headings.SkipWhile(heading => heading == "").Reverse().SkipWhile(heading => heading == "");
        return [.. named.Reverse().Select(columns.Identify)];
    }

    private bool AdmitUnusual()
    {
        if (reader.IsUnclosed)
        {
            notes.Rejects.AddUnfinished(reader, RejectReasons.UnclosedQuote);
            return false;
        }

        if (!HoldsReferences() && IsNoRow())
        {
            if (!file.Dialect.IsFromShell && IsSameHeader())
            {
                notes.Rejects.Add(reader, RejectReasons.RepeatedHeader);
            }

            return false;
        }

        if (_fields.Count > _width)
        {
            notes.Rejects.Add(reader, RejectReasons.FieldCount, $"{_fields.Count}, not {_width}");
            return false;
        }

        return _fields.Count == _width || AdmitShort();
    }

    /// <summary>A quick way to see that a line is data, for files whose every row is unusual.</summary>
    private bool HoldsReferences()
    {
        var count = Math.Min(_fields.Count, _width);
        for (var at = 0; at < count && count > 1; at++)
        {
            if (_fields[at].Length > 4 && LooksLikeReference(_fields[at]) && !_fields[at].Contains((byte)' '))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsSameHeader()
    {
        // The file that was joined on may have another separator.
        var words = Encoding.UTF8.GetString(reader.Text).Split(_separators).Select(word => word.Trim(' ', '"'));
        var wanted = _layout.Count(column => column is not null);
        var known = Headings.Readings(words).Max(headings => headings.Count(word => columns.Identify(word) != null));
        if (known < Math.Max(Math.Min(2, wanted), wanted / 2))
        {
            return false;
        }

        RequireSameLayout();
        return true;
    }

    /// <summary>The rows under a header that differs would be read as the wrong values.</summary>
    private void RequireSameLayout()
    {
        var layouts = Headings.Readings(_fields.ToStrings()).Select(headings => LayoutOf(headings, columns)).ToList();
        if (layouts.Any(layout => layout.SequenceEqual(_layout)))
        {
            return;
        }

        var second = layouts.MaxBy(layout => layout.Count(column => column is not null))!;
        var moved = _layout.Where((column, at) => column != second.ElementAtOrDefault(at) && second.Contains(column));
        var difference = moved.OfType<string>().FirstOrDefault() is { } name
            ? $"has {name} in another column"
            : "has other columns or another separator";
        throw BiException.Refused(
            $"{file.Shown} line {reader.Line}: a second header {difference}. "
                + "Deliver the files that were joined here separately."
        );
    }

    private bool AdmitShort()
    {
        var mayBeCut = reader.EndsAbruptly && !columns.HasAllThatIsRead(_fields);
        var mayBeSound = !mayBeCut && columns.MayLackOnlyBlanks(_fields);
        if (mayBeSound && file.Dialect.LeavesOffBlanks)
        {
            notes.Findings.Add("blanks left off the ends of rows were filled in", reader.Line, reader.Text);
            _fields.PadTo(_width);
            return true;
        }

        if (mayBeSound)
        {
            _clues.Add(Clue.ShortRow);
        }

        notes.Rejects.AddUnfinished(reader, RejectReasons.FieldCount, $"{_fields.Count}, not {_width}");
        return false;
    }
}
