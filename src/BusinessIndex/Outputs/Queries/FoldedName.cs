using System.Globalization;
using System.Text;

namespace BusinessIndex.Queries;

/// <summary>
/// A name as search compares it: its letters and digits alone, in capitals and without accents, with the breaks
/// between them on the side. LTD, LIMITED and AND are left out. One instance is filled again for each of millions
/// of names, so its loops keep to local variables and flat buffers.
/// </summary>
internal sealed class FoldedName
{
    // A dot or an apostrophe may or may not end a word: A.B.C. is ABC, and J.SMITH is J SMITH.
    private const byte NoBreak = 0;
    private const byte SoftBreak = 1;
    private const byte HardBreak = 2;
    private static readonly byte[] Folding = [.. Enumerable.Range(0, 256).Select(code => Fold((char)code))];
    private static readonly ulong[] Bits = [.. Folding.Select(BitOf)];
    private byte[] _letters = new byte[128];
    private byte[] _breaks = new byte[128];

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Letters => _letters.AsSpan(0, Length);

    /// <summary>A bit for each letter and digit that the folded text may have. Much quicker than folding.</summary>
    public static ulong AlphabetOf(ReadOnlySpan<byte> utf8)
    {
        var alphabet = 0UL;
        var bits = Bits;
        foreach (var c in utf8)
        {
            alphabet |= bits[c];
        }

        return alphabet;
    }

    public void Fill(ReadOnlySpan<byte> utf8)
    {
        var text = Ascii.IsValid(utf8) ? utf8 : WithoutAccents(Encoding.UTF8.GetString(utf8));
        if (text.Length >= _letters.Length)
        {
            _letters = new byte[2 * text.Length];
            _breaks = new byte[2 * text.Length];
        }

        var letters = _letters;
        var breaks = _breaks;
        var folding = Folding;
        var length = 0;
        var word = 0;
        breaks.AsSpan(0, text.Length + 1).Clear();
        breaks[0] = HardBreak;
        for (var at = 0; at <= text.Length; at++)
        {
            var folded = at < text.Length ? folding[text[at]] : HardBreak;
            if (folded > HardBreak)
            {
                letters[length++] = folded;
            }
            else if (folded == SoftBreak)
            {
                breaks[length] = Math.Max(breaks[length], SoftBreak);
            }
            else
            {
                if (IsNoise(letters.AsSpan(word, length - word)))
                {
                    breaks.AsSpan(word + 1, length - word).Clear();
                    length = word;
                }

                word = length;
                breaks[word] = HardBreak;
            }
        }

        Length = length;
    }

    public List<byte[]> Words()
    {
        var words = new List<byte[]>();
        for (var start = 0; start < Length; start = EndOfWord(start))
        {
            words.Add(_letters[start..EndOfWord(start)]);
        }

        return words;
    }

    public int EndOfWord(int start) => start + 1 + _breaks.AsSpan(start + 1).IndexOf(HardBreak);

    /// <summary>How well the letters occur from the start of a word. To span words, they must end with one.</summary>
    public Fit Find(ReadOnlySpan<byte> letters)
    {
        var best = Fit.None;
        for (int from = 0, found; (found = Letters[from..].IndexOf(letters)) >= 0; from += found + 1)
        {
            var start = from + found;
            var end = start + letters.Length;
            if (_breaks[start] == NoBreak)
            {
                continue;
            }

            if (_breaks[end] != NoBreak)
            {
                if (start > 0)
                {
                    return Fit.Words;
                }

                return end == Length ? Fit.Exact : Fit.Start;
            }

            if (!_breaks.AsSpan(start + 1, letters.Length - 1).Contains(HardBreak))
            {
                best = Fit.Partial;
            }
        }

        return best;
    }

    private static bool IsNoise(ReadOnlySpan<byte> word) =>
        word.SequenceEqual("LTD"u8) || word.SequenceEqual("LIMITED"u8) || word.SequenceEqual("AND"u8);

    // The bytes of other alphabets' letters stay as they are.
    private static byte Fold(char c) =>
        c switch
        {
            > '\x7F' => (byte)c,
            '.' or '\'' or '`' => SoftBreak,
            _ when char.IsAsciiLetterOrDigit(c) => (byte)char.ToUpperInvariant(c),
            _ => HardBreak,
        };

    // A letter outside ASCII may fold to any.
    private static ulong BitOf(byte folded) =>
        folded switch
        {
            > 127 => ulong.MaxValue,
            > HardBreak => 1UL << (folded - '0'),
            _ => 0,
        };

    private static byte[] WithoutAccents(string text)
    {
        // Letters are picked out before they are decomposed, as Normalize refuses some other characters.
        var letters = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes().Where(rune => !IsAccent(Rune.GetUnicodeCategory(rune))))
        {
            letters.Append(
                rune.Value switch
                {
                    '’' or '‘' or 'ʼ' or '´' => "'",
                    _ when rune.IsAscii || Rune.IsLetterOrDigit(rune) => rune.ToString(),
                    _ => " ",
                }
            );
        }

        var plain = new StringBuilder(text.Length);
        foreach (var c in letters.ToString().Normalize(NormalizationForm.FormKD).ToUpperInvariant())
        {
            plain.Append(
                c switch
                {
                    'ß' or 'ẞ' => "SS",
                    'Æ' => "AE",
                    'Œ' => "OE",
                    'Þ' => "TH",
                    'Ø' => "O",
                    'Ł' => "L",
                    'Đ' or 'Ð' => "D",
                    'Ħ' => "H",
                    'ı' => "I",
                    _ => IsAccent(char.GetUnicodeCategory(c)) ? "" : c.ToString(),
                }
            );
        }

        return Encoding.UTF8.GetBytes(plain.ToString());
    }

    private static bool IsAccent(UnicodeCategory category) => category == UnicodeCategory.NonSpacingMark;
}
