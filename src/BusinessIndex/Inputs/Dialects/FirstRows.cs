using System.Text;
using BusinessIndex.Deliveries;
using BusinessIndex.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Dialects;

/// <summary>The habits that the rows under a header show, before the file is cut into partitions.</summary>
internal sealed class FirstRows
{
    private const int Most = 200;
    private const int LongestRowName = 8;
    private const int LargestUsualGroup = 5;

    private readonly List<string[]> _rows = [];
    private readonly Dictionary<string, int> _nullWords = [];
    private readonly TextFile _text;
    private readonly int _key;
    private readonly int _name;
    private bool _isUnderlined;

    /// <param name="text">With the headings and the separator of its header.</param>
    /// <param name="key">The position of the key, and <paramref name="name"/> that of the name or -1.</param>
    public FirstRows(TextFile text, int key, int name, Stream stream, Stretch rows, BackslashSample backslashes)
    {
        _key = key;
        _name = name;

        // Row names make each row one wider than the header.
        var escaping = backslashes.Judge(text.Delimiter, text.Headings.Count);
        if (escaping == Escaping.Nowhere && backslashes.Fits(text.Delimiter, text.Headings.Count) == 0)
        {
            escaping = backslashes.Judge(text.Delimiter, text.Headings.Count + 1);
        }

        _text = text with { Dialect = new Dialect { Escaping = escaping } };
        Read(_text.ReadCsv(new LineReader(stream, rows, text.Shown)));
    }

    /// <summary>Every value stands in single quotes, as Beeline and SQLite can write them.</summary>
    public bool IsSingleQuoted =>
        _name >= 0
        && _rows.Count > 0
        && _rows.All(row => row.ElementAtOrDefault(_name) is ['\'', ..])
        && _rows.Any(row => row.Count(value => value is ['\'', .., '\'']) > 1);

    /// <summary>Whether a column numbers groups of neighbouring rows, as after a list was exploded.</summary>
    public bool GroupsRows(int column)
    {
        var values = _rows.Select(row => row.ElementAtOrDefault(column) ?? "").ToList();
        var repeats = values.Zip(values.Skip(1)).Any(pair => pair.First != "" && pair.First == pair.Second);

        // A batch's id repeats too, but has few values.
        return repeats && values.Distinct().Count() > Math.Max(1, values.Count / LargestUsualGroup);
    }

    /// <summary>The text with its dialect, and a blank heading for a column that only the rows have.</summary>
    public TextFile Describe(Action<string> warn)
    {
        if (_text.Dialect.Escaping != Escaping.Nowhere)
        {
            warn("a backslash was read as an escape for the character after it, as the file's rows show");
        }

        var common = _nullWords.Where(word => word.Value >= Math.Max(2, _rows.Count / 2)).Select(word => word.Key);
        var dialect = _text.Dialect with { IsFromShell = _isUnderlined, NullWords = [.. common] };
        return _text with { Dialect = dialect, Headings = FitHeadings(warn) };
    }

    private static bool IsRowName(string value) =>
        value.Length is > 0 and <= LongestRowName && value.All(char.IsAsciiDigit) && value is not ['0', _, ..];

    private static bool AreMostlyDistinct(List<string> values) => 2 * values.Distinct().Count() > values.Count;

    private void Read(CsvReader reader)
    {
        while (_rows.Count < Most && reader.Read())
        {
            if (ShellLines.IsRule(reader))
            {
                _isUnderlined |= _rows.Count == 0;
            }
            else if (!reader.IsUnclosed && !ShellLines.IsRemark(reader))
            {
                _rows.Add(reader.Fields.ToStrings());
                CountNullWords(reader.Fields);
            }
        }
    }

    private void CountNullWords(CsvFields fields)
    {
        if (fields.Count != _text.Headings.Count)
        {
            return;
        }

        for (var at = 0; at < fields.Count; at++)
        {
            if (at != _name && NullWords.Find(fields[at]) is { } word)
            {
                var spelling = Clues.Spelling(word, fields.IsQuoted(at));
                _nullWords[spelling] = _nullWords.GetValueOrDefault(spelling) + 1;
            }
        }
    }

    private IReadOnlyList<string> FitHeadings(Action<string> warn)
    {
        var wider = _rows.FindAll(row => row.Length == _text.Headings.Count + 1);
        if (wider.Count < 0.9 * _rows.Count || wider.Count == 0)
        {
            return _text.Headings;
        }

        if (HaveRowNames(wider))
        {
            warn("its rows have one value more than its header. The first was taken for a row's number, as R writes");
            return ["", .. _text.Headings];
        }

        if (wider.Count > 1 && wider.All(row => row[^1] == ""))
        {
            warn("its rows end in one separator more than its header. The blank after it was ignored");
            return [.. _text.Headings, ""];
        }

        return _text.Headings;
    }

    /// <summary>Each row starts with a number of its own, and the keys lie one column to the right.</summary>
    private bool HaveRowNames(List<string[]> rows)
    {
        var names = rows.ConvertAll(row => row[0]);
        var keys = rows.ConvertAll(row => row[_key + 1]);
        var areNames = names.All(IsRowName) || names.SequenceEqual(keys);
        var areKeys = _name < 0 || (AreMostlyDistinct(keys) && keys.Count(IsLikeKey) > keys.Count / 2);
        var countsUp = names[0] is "0" or "1" || rows.Count > 1;
        return areNames && areKeys && countsUp && names.Distinct().Count() == names.Count;

        static bool IsLikeKey(string value) => RowShapes.LooksLikeReference(Encoding.UTF8.GetBytes(value));
    }
}
