using System.Text;
using BusinessIndex.Deliveries;
using BusinessIndex.Dialects;
using BusinessIndex.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Sources;

/// <summary>
/// The row being read. A column is given by its place among those that the source needs. A value that cannot be read
/// is blank, and noted, so each is asked for once.
/// </summary>
internal sealed class SourceRow
{
    private const string Garbled =
        "seems to have been garbled by an export with the wrong encoding, and was kept as it is";

    private readonly TextFile _file;
    private readonly IReadOnlyList<NeededColumn> _needed;
    private readonly RowNotes _notes;
    private readonly CsvFields _fields;
    private readonly int[] _positions;
    private readonly bool _hasDecimalComma;
    private readonly Dictionary<(int Column, string What), string> _sentences = [];
    private readonly Dictionary<(string Word, bool IsQuoted), NullWord> _words = [];
    private byte[] _name = new byte[256];

    public SourceRow(CsvReader reader, TextFile file, IReadOnlyList<NeededColumn> needed, RowNotes notes)
    {
        Reader = reader;
        Columns = new SourceColumns(needed, file.Headings);
        _file = file;
        _needed = needed;
        _notes = notes;
        _fields = reader.Fields;
        _positions = Columns.Positions;
        _hasDecimalComma = file.Delimiter == ';';
    }

    /// <summary>The value as it was written.</summary>
    public ReadOnlySpan<byte> this[int column] => _positions[column] < 0 ? default : _fields[_positions[column]];

    public CsvReader Reader { get; }

    public SourceColumns Columns { get; }

    public Clues Clues => _notes.Clues;

    public Dialect Dialect => _file.Dialect;

    public int Width => _file.Headings.Count;

    public BiException Refusal(string cause) => BiException.Refused($"{_file.Shown} line {Reader.Line}: {cause}");

    /// <summary>A postcode, status or date, which no word for a blank can be.</summary>
    public ReadOnlySpan<byte> Code(int column) => Value(column, Clue.NullWordInCode);

    public ReadOnlySpan<byte> Text(int column) => Value(column, Clue.NullWordInText);

    /// <summary>The non-blank values of neighbouring columns, joined by a space, in upper case.</summary>
    public ReadOnlySpan<byte> Name(int first, int count)
    {
        var length = AppendToName(0, Value(first, Clue.NullWordInName));
        for (var column = first + 1; column < first + count; column++)
        {
            length = AppendToName(length, Text(column));
        }

        var name = _name.AsSpan(0, length);
        var isAscii = Ascii.ToUpperInPlace(name, out _) == default;
        if (TextValues.IsGarbled(name, isAscii))
        {
            Note(first, Garbled);
        }

        return isAscii ? name : Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(name).ToUpperInvariant());
    }

    public long? Number(int column)
    {
        var text = this[column];
        if (text.IsEmpty)
        {
            return null;
        }

        if (IsUnusual(text))
        {
            text = ReadUnusual(column, text, Clue.NullWordInCode, Numbers.NotNumber);
            if (text.IsEmpty)
            {
                return null;
            }
        }

        var number = Numbers.Parse(text, _hasDecimalComma, out var doubt);
        Note(column, doubt);
        return number;
    }

    /// <param name="what">Follows the column's name; null if there is nothing to say.</param>
    public void Note(int column, string? what)
    {
        if (what is null)
        {
            return;
        }

        if (!_sentences.TryGetValue((column, what), out var sentence))
        {
            sentence = $"{_needed[column].Name} {what}";
            _sentences[(column, what)] = sentence;
        }

        _notes.Findings.Add(sentence, Reader.Line, this[column]);
    }

    private static bool IsUnusual(ReadOnlySpan<byte> text) => text[0] == '=' || NullWords.MayBe(text);

    private ReadOnlySpan<byte> Value(int column, Clue place)
    {
        var text = this[column];
        if (text.IsEmpty || (_fields.IsPlain && !IsUnusual(text)))
        {
            return text;
        }

        return ReadUnusual(column, text, place, "holds a word for no value, and was left blank");
    }

    /// <param name="ifStray">What to note of a word for a blank that is not the file's habit.</param>
    private ReadOnlySpan<byte> ReadUnusual(int column, ReadOnlySpan<byte> text, Clue place, string ifStray)
    {
        text = SpreadsheetText.WithoutFormula(text);
        if (place == Clue.NullWordInCode)
        {
            text = TextValues.WithoutInvisibles(text);
        }

        if (NullWords.Find(text) is not { } found)
        {
            return _fields.IsPlain ? text : TextValues.Tidy(text);
        }

        var word = Judge(found, _fields.IsQuoted(_positions[column]));
        Clues.Add(place, word.Spelling);
        if (word.IsCommon || (word.IsRare && place != Clue.NullWordInName))
        {
            _notes.Findings.Add(word.Sentence, Reader.Line, text);
            return default;
        }

        if (word.IsUnmistakable || place == Clue.NullWordInCode)
        {
            Note(column, ifStray);
            return default;
        }

        _notes.Findings.Add("a name or address may be a word for no value, but was kept", Reader.Line, text);
        return text;
    }

    private NullWord Judge(string word, bool isQuoted)
    {
        if (!_words.TryGetValue((word, isQuoted), out var judged))
        {
            var spelling = Clues.Spelling(word, isQuoted);
            judged = new NullWord(
                spelling,
                Sentence: $"the file writes {word} for no value, so that was read as a blank",
                IsCommon: Dialect.NullWords.Contains(spelling),
                IsRare: Dialect.RareNullWords.Contains(spelling),
                NullWords.IsUnmistakable(word)
            );
            _words[(word, isQuoted)] = judged;
        }

        return judged;
    }

    private int AppendToName(int length, ReadOnlySpan<byte> text)
    {
        if (text.IsEmpty)
        {
            return length;
        }

        if (length + 1 + text.Length > _name.Length)
        {
            Array.Resize(ref _name, 2 * (length + 1 + text.Length));
        }

        if (length > 0)
        {
            _name[length++] = (byte)' ';
        }

        text.CopyTo(_name.AsSpan(length));
        return length + text.Length;
    }

    private sealed record NullWord(string Spelling, string Sentence, bool IsCommon, bool IsRare, bool IsUnmistakable);
}
