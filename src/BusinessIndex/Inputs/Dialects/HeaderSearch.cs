using System.Text;
using BusinessIndex.Deliveries;
using BusinessIndex.Text;

namespace BusinessIndex.Dialects;

/// <summary>A line that may be the header, as one separator splits it.</summary>
/// <param name="Known">How many of its headings name a column that is wanted.</param>
internal sealed record HeaderLine(byte Delimiter, string[] Headings, int Width, int Known, long Line, Stretch Rows)
{
    public BiException Refusal(TextFile text, string fault) =>
        BiException.Refused($"{text.Shown} line {Line}: the header {fault}.");

    public void RequireWithinLimit(TextFile text)
    {
        if (Width > Limits.Columns)
        {
            throw Refusal(
                text,
                $"has {Figures.Count(Width)} columns, and the limit is {Figures.Count(Limits.Columns)}. "
                    + "Check that this is the right file"
            );
        }
    }
}

/// <summary>Tries the top lines of a CSV file with each separator, the usual ones first.</summary>
internal static class HeaderSearch
{
    public const int Lines = 100;

    private const string UsualSeparators = ",;\t|";
    private const string OtherSigns = "^~:#!$@ ";

    public static IEnumerable<HeaderLine> Candidates(TextFile text, Stream stream, Func<string, bool> isKnown)
    {
        var top = TopLines(text, stream);
        var others = top.SelectMany(line => line).Where(OtherSigns.Contains);
        var separators = Declared(top).Concat(PlainSeparators(top)).Concat(others).Distinct();
        return separators.SelectMany(separator => CandidatesWith((byte)separator, text, stream, isKnown));
    }

    public static List<string> TopLines(TextFile text, Stream stream)
    {
        var lines = new LineReader(stream, new Stretch(0, stream.Length, 1), text.Shown);
        var top = new List<string>();
        while (top.Count <= Lines && lines.Next())
        {
            var start = lines.Text[..Math.Min(lines.Text.Length, 4096)];
            top.Add(Encoding.UTF8.GetString(start).TrimStart('\uFEFF'));
        }

        return top;
    }

    /// <summary>They are titles, as a rule. But a file that was sorted with its header has rows there.</summary>
    public static int CountLinesAbove(TextFile text, Stream stream, HeaderLine header)
    {
        var above = header.Line == 1 ? [] : TopLines(text, stream).Take((int)header.Line - 1).ToList();
        return above.Skip(Declared(above) == "" ? 0 : 1).Count(line => line.Any(char.IsLetterOrDigit));
    }

    /// <summary>Those that are seldom part of a value: the usual ones, and any control character in these lines.</summary>
    public static IEnumerable<char> PlainSeparators(List<string> top) =>
        UsualSeparators.Union(top.SelectMany(line => line).Where(sign => sign is (> '\0' and < ' ') or '\x7F'));

    public static void RefuseJson(TextFile text, List<string> top)
    {
        if (top.FirstOrDefault(line => line.Trim() != "", "").Trim() is ['{', ..] or ['['] or ['[', '{', ..])
        {
            throw BiException.Refused($"{text.Shown} is JSON, which only the links may be. Export it as CSV.");
        }
    }

    /// <summary>The separator that a first line such as sep=; gives Excel.</summary>
    public static string Declared(List<string> top)
    {
        var line = top.FirstOrDefault("").Trim('"');
        var isDeclared = line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && line.Length > 4;
        return isDeclared && char.IsAscii(line[4]) ? line[4..5] : "";
    }

    private static IEnumerable<HeaderLine> CandidatesWith(
        byte delimiter,
        TextFile text,
        Stream stream,
        Func<string, bool> isKnown
    )
    {
        var lines = new LineReader(stream, new Stretch(0, stream.Length, 1), text.Shown);
        var reader = new CsvReader(lines, delimiter, columns: 0, text.IsWindows1252);
        for (var rows = 0; rows <= Lines && lines.Next(); rows++)
        {
            reader.Split();

            // R parts quoted values with spaces. Without the quotes, nobody can tell where a name ends.
            if (reader.IsUnclosed || (delimiter == ' ' && !reader.Fields.IsQuoted(0)))
            {
                continue;
            }

            var width = reader.Fields.Count;
            var below = new Stretch(lines.NextOffset, stream.Length, lines.Line + lines.Count);
            foreach (var headings in Headings.Readings(reader.Fields.ToStrings()))
            {
                var known = headings.Count(isKnown);
                if (known > 0 || width > Limits.Columns)
                {
                    yield return new HeaderLine(delimiter, headings, width, known, lines.Line, below);
                }
            }
        }
    }
}
