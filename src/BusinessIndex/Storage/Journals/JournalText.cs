using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;

namespace BusinessIndex.Journals;

/// <summary>
/// The journal as JSON Lines. Each line ends in its own checksum, so damage to one leaves the others readable,
/// and the file ends in a count of them, so one that is cut short shows it.
/// </summary>
internal sealed partial class JournalText
{
    private const string ChecksumKey = ",\"checksum\":\"";
    private const int ChecksumDigits = 16;

    private static readonly JournalJson Json = new(
        new JsonSerializerOptions(JsonSerializerDefaults.Web) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
    );

    private readonly SortedList<int, (JournalLine Line, string Text)> _sound = [];
    private readonly string? _flaw;
    private readonly int _counted;

    /// <param name="content">Null if there is no file.</param>
    public JournalText(byte[]? content)
    {
        // An editor may have added a byte-order mark and carriage returns while a line was restored.
        var texts = Encoding.UTF8.GetString(content ?? []).TrimStart('\uFEFF').Split('\n');
        var hasEnd = false;
        foreach (var (index, text) in texts.Select(text => text.TrimEnd('\r')).Index().Where(one => one.Item != ""))
        {
            if (End().Match(text) is { Success: true } end)
            {
                RequireKnownFormat(int.Parse(end.Groups["format"].Value, CultureInfo.InvariantCulture));
                _counted = int.Parse(end.Groups["lines"].Value, CultureInfo.InvariantCulture);
                hasEnd = true;
            }
            else if (Decode(text) is not { } line)
            {
                _flaw ??= $"is damaged at line {index + 1}";
            }
            else if (!_sound.TryAdd(line.Number, (line, text)) || line.Number != _sound.Keys[^1])
            {
                _flaw ??= $"has line {line.Number} twice, or out of order";
            }
        }

        Exists = content is not null;
        Journal = new Journal([.. _sound.Values.Select(one => one.Line)]);
        _flaw ??= Exists && (!hasEnd || _counted < Journal.Count) ? "does not end with the count of its lines" : null;
    }

    public bool Exists { get; }

    /// <summary>The lines that are sound.</summary>
    public Journal Journal { get; }

    /// <summary>Null while it has no line.</summary>
    public JournalMark? Mark => Journal.Count == 0 ? null : MarkAt(Journal.Count);

    /// <summary>What is wrong with it, in words that follow its name; null if nothing is.</summary>
    /// <param name="recorded">The furthest that a published run found it.</param>
    public string? FindDamage(JournalMark? recorded) =>
        LostLines(recorded) switch
        {
            [] => _flaw,
            _ when !Exists => $"is missing, though a run applied {Figures.Count(recorded!.Lines, "line")} of it",
            [var only] => $"lacks line {only}, or has it altered",
            var lost => $"lacks {Figures.Count(lost.Count)} lines, or has them altered, starting with line {lost[0]}",
        };

    /// <summary>The numbers that were given out, and have no sound line.</summary>
    public List<int> LostLines(JournalMark? recorded)
    {
        var last = Math.Max(Math.Max(_counted, Journal.Count), recorded?.Lines ?? 0);
        return [.. Enumerable.Range(1, last).Where(number => !_sound.ContainsKey(number) || IsAnother(number))];

        bool IsAnother(int number) =>
            number == recorded?.Lines && MarkAt(number) != recorded && _sound[number].Line is not Loss;
    }

    /// <summary>The file with these lines too. The sound ones that it had stay byte for byte.</summary>
    public byte[] With(IEnumerable<JournalLine> added)
    {
        var texts = new SortedList<int, string>(_sound.ToDictionary(one => one.Key, one => one.Value.Text));
        foreach (var line in added)
        {
            texts[line.Number] = Encode(line);
        }

        var end = $$"""{"formatVersion":{{Layout.FormatVersion}},"lines":{{texts.Count}}}""";
        return Encoding.UTF8.GetBytes($"{string.Join('\n', texts.Values)}\n{end}\n");
    }

    private static string Encode(JournalLine line) => Seal(JsonSerializer.Serialize(line, Json.JournalLine)[..^1]);

    private static JournalLine? Decode(string text)
    {
        var at = text.LastIndexOf(ChecksumKey, StringComparison.Ordinal);
        return at > 0 && Seal(text[..at]) == text ? JsonSerializer.Deserialize(text, Json.JournalLine) : null;
    }

    /// <summary>Closes a line's JSON with the checksum of all that comes before.</summary>
    private static string Seal(string open)
    {
        var checksum = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(open)))[..ChecksumDigits];
        return $"{open}{ChecksumKey}{checksum}\"}}";
    }

    private static void RequireKnownFormat(int format)
    {
        if (format > Layout.FormatVersion)
        {
            throw BiException.Failed($"{Layout.Journal} was written by a later version of bi. Upgrade bi.");
        }
    }

    [GeneratedRegex("""^\{"formatVersion":(?<format>[1-9][0-9]{0,3}),"lines":(?<lines>[0-9]{1,7})\}$""")]
    private static partial Regex End();

    private JournalMark MarkAt(int number) => new(number, _sound[number].Text[^(ChecksumDigits + 2)..^2]);
}
