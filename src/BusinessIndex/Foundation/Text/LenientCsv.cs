namespace BusinessIndex.Text;

internal enum CsvOutcome
{
    Whole,

    /// <summary>The text ends inside quotes, so the value may go on in the next line.</summary>
    Open,

    /// <summary>It can be split, but hardly as its writer meant: rows may be caught between two stray quotes.</summary>
    Suspect,
}

/// <summary>Splits any record. A quote inside a value is text even if undoubled, as Companies House has it.</summary>
internal sealed class LenientCsv(byte delimiter, int columns)
{
    private const byte Quote = (byte)'"';

    private readonly byte[] _spaces = [.. " \t"u8.ToArray().Where(space => space != delimiter)];
    private byte[] _values = [];
    private int _length;

    /// <summary>A quote inside a quoted value of the last record was not doubled, so its end is a guess.</summary>
    public bool HadLoneQuote { get; private set; }

    public CsvOutcome Split(ReadOnlySpan<byte> text, CsvFields fields)
    {
        if (_values.Length < text.Length)
        {
            _values = new byte[2 * text.Length];
        }

        fields.Restart(_values);
        _length = 0;
        HadLoneQuote = false;
        while (true)
        {
            var start = _length;
            text = SkipSpaces(text);
            var isQuoted = text is [Quote, ..];
            if (!isQuoted)
            {
                text = TakeBare(text, from: LengthOfFormula(text));
            }
            else if (TakeQuoted(ref text) is not CsvOutcome.Whole and var outcome)
            {
                return outcome;
            }

            fields.Add(start, _length, isQuoted);
            if (text.IsEmpty)
            {
                return CsvOutcome.Whole;
            }

            text = text[1..];
        }
    }

    /// <summary>Whether a value spans lines and has as many separators as a row.</summary>
    public bool LooksLikeRows(ReadOnlySpan<byte> value) =>
        SpansLines(value) && columns > 1 && value.Count(delimiter) >= columns - 1;

    private static bool SpansLines(ReadOnlySpan<byte> value) => value.ContainsAny((byte)'\r', (byte)'\n');

    /// <summary>How far ="…" runs, in which a separator is text; 0 for any other value.</summary>
    private int LengthOfFormula(ReadOnlySpan<byte> text)
    {
        if (text is not [(byte)'=', Quote, ..])
        {
            return 0;
        }

        var at = 2;
        while (text[at..].IndexOf(Quote) is >= 0 and var skipped)
        {
            at += skipped + 1;
            if (text[at..] is [Quote, ..])
            {
                at++;
            }
            else if (EndsValue(text[at..]))
            {
                return at;
            }
        }

        return 0;
    }

    private CsvOutcome TakeQuoted(ref ReadOnlySpan<byte> text)
    {
        var start = _length;
        var afterLoneQuote = 0;
        var rest = text[1..];
        while (rest.IndexOf(Quote) is >= 0 and var quote)
        {
            Append(rest[..quote]);
            rest = rest[(quote + 1)..];
            if (EndsValue(rest))
            {
                text = SkipSpaces(rest);
                return Judge(start, hadLoneQuote: afterLoneQuote > 0);
            }

            Append([Quote]);

            // A writer that left one quote undoubled doubles none: at a value's end, "" is a quote and the closing one.
            var isDoubled = rest[0] == Quote && !(afterLoneQuote > 0 && EndsValue(rest[1..]));
            if (isDoubled)
            {
                rest = rest[1..];
            }
            else if (afterLoneQuote == 0)
            {
                afterLoneQuote = text.Length - rest.Length;
            }
        }

        if (afterLoneQuote == 0)
        {
            return CsvOutcome.Open;
        }

        // "OAK" LTD: the quotes belong to the text.
        _length = start;
        text = TakeBare(text, afterLoneQuote);
        return Judge(start, hadLoneQuote: true);
    }

    private CsvOutcome Judge(int start, bool hadLoneQuote)
    {
        HadLoneQuote |= hadLoneQuote;
        var value = _values.AsSpan(start, _length - start);
        var isSuspect = (hadLoneQuote && SpansLines(value)) || LooksLikeRows(value);
        return isSuspect ? CsvOutcome.Suspect : CsvOutcome.Whole;
    }

    /// <summary>Takes the text up to the first separator at or after <paramref name="from"/>.</summary>
    private ReadOnlySpan<byte> TakeBare(ReadOnlySpan<byte> text, int from)
    {
        var found = text[from..].IndexOf(delimiter);
        var end = found < 0 ? text.Length : from + found;
        Append(text[..end]);
        return text[end..];
    }

    private bool EndsValue(ReadOnlySpan<byte> text)
    {
        var rest = SkipSpaces(text);
        return rest.IsEmpty || rest[0] == delimiter;
    }

    private ReadOnlySpan<byte> SkipSpaces(ReadOnlySpan<byte> text) => text.TrimStart(_spaces.AsSpan());

    private void Append(ReadOnlySpan<byte> text)
    {
        text.CopyTo(_values.AsSpan(_length));
        _length += text.Length;
    }
}
