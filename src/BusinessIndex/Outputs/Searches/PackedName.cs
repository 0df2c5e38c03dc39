using System.Text;
using BusinessIndex.Names;

namespace BusinessIndex.Searches;

/// <summary>
/// A <see cref="FoldedName"/> as one text, so that millions can be held and ranked with no object for each. After a
/// digit for its kind and one for its legal form come its spellings: <c>01=7 STAR|THE SEVEN STARS|LTD</c>.
/// </summary>
internal readonly ref struct PackedName
{
    /// <summary>Parts the names of one business.</summary>
    public const char Separator = ';';

    public const char EndOfSpelling = '|';
    private const char StartOfSpellings = '=';

    public PackedName(ReadOnlySpan<char> packed)
    {
        Kind = (NameKind)(packed[0] - '0');
        Form = (LegalForm)(packed[1] - '0');
        var spellings = packed[3..];
        var endOfStandard = spellings.IndexOf(EndOfSpelling);
        var endOfWritten = spellings.LastIndexOf(EndOfSpelling);
        Standard = spellings[..endOfStandard];
        Written = endOfWritten == endOfStandard ? Standard : spellings[(endOfStandard + 1)..endOfWritten];
        Ending = spellings[(endOfWritten + 1)..];
    }

    public NameKind Kind { get; }

    public LegalForm Form { get; }

    public ReadOnlySpan<char> Standard { get; }

    public ReadOnlySpan<char> Written { get; }

    public ReadOnlySpan<char> Ending { get; }

    /// <summary>That of the first of some names in UTF-8.</summary>
    public static LegalForm FormOf(ReadOnlySpan<byte> names) =>
        names.IsEmpty ? LegalForm.None : (LegalForm)(names[1] - '0');

    /// <summary>What the packed names of a business contain if one of them has this standard spelling.</summary>
    public static string MarkOf(FoldedName name) =>
        $"{StartOfSpellings}{string.Join(' ', name.Standard)}{EndOfSpelling}";

    /// <summary>Adds where each word of either spelling is among some names in UTF-8. A word comes only once.</summary>
    public static void FindWords(ReadOnlySpan<byte> names, List<Range> words)
    {
        foreach (var name in names.Split((byte)Separator))
        {
            var first = name.Start.Value + names[name].IndexOf((byte)StartOfSpellings) + 1;
            var spellings = names[
                first..(name.Start.Value + Math.Max(0, names[name].LastIndexOf((byte)EndOfSpelling)))
            ];
            foreach (var word in spellings.SplitAny(" |"u8))
            {
                var isNew = !spellings[word].IsEmpty;
                for (var at = 0; isNew && at < words.Count; at++)
                {
                    isNew = !names[words[at]].SequenceEqual(spellings[word]);
                }

                if (isNew)
                {
                    words.Add((first + word.Start.Value)..(first + word.End.Value));
                }
            }
        }
    }

    public static string Pack(List<KnownName> names)
    {
        var text = new StringBuilder(capacity: 64);
        foreach (var (kind, name) in names)
        {
            var folded = FoldedName.Of(name);
            if (text.Length > 0)
            {
                text.Append(Separator);
            }

            text.Append((char)('0' + kind)).Append((char)('0' + folded.Form)).Append(StartOfSpellings);
            text.AppendJoin(' ', folded.Standard).Append(EndOfSpelling);
            if (!folded.Written.AsSpan().SequenceEqual(folded.Standard))
            {
                text.AppendJoin(' ', folded.Written).Append(EndOfSpelling);
            }

            text.Append(folded.Ending);
        }

        return text.ToString();
    }
}
