using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace BusinessIndex.Text;

/// <summary>Where in a block its text is first doubtful, or -1.</summary>
internal readonly record struct Doubts(int NotUtf8, int EncodedTwice);

/// <summary>Tells UTF-8 from code pages by the whole file, so that every partition reads it alike.</summary>
internal sealed class EncodingClues
{
    private long _validRuns;
    private long _invalidRuns;
    private long _shortRunBytes;
    private long _longRunBytes;
    private bool _endedInsideCharacter;

    public bool IsWindows1252 => _invalidRuns > 0 && _invalidRuns >= _validRuns;

    /// <summary>East Asian code pages make valid UTF-8 by chance, but far less often than this.</summary>
    public bool IsUtf8 => _validRuns >= 4 * _invalidRuns;

    /// <summary>Western text has an accent here and there. Words of high bytes are Cyrillic, Greek or Asian.</summary>
    public bool IsAnotherCodePage => IsWindows1252 && _longRunBytes > _shortRunBytes;

    public Doubts Add(ReadOnlySpan<byte> block)
    {
        var doubts = new Doubts(NotUtf8: -1, EncodedTwice: -1);
        var at = _endedInsideCharacter ? block.IndexOfAnyExceptInRange((byte)0x80, (byte)0xBF) : 0;
        _endedInsideCharacter = false;
        while (at >= 0 && block[at..].IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var skipped)
        {
            at += skipped;
            var length = block[at..].IndexOfAnyInRange((byte)0, (byte)0x7F);
            var run = length < 0 ? block[at..] : block.Slice(at, length);
            var status = Decode(run);
            if (status == OperationStatus.NeedMoreData && length < 0)
            {
                _endedInsideCharacter = true;
            }
            else if (status == OperationStatus.Done)
            {
                // A byte-order mark proves nothing about text that was appended later.
                _validRuns += run is [0xEF, 0xBB, 0xBF] ? 0 : 1;
                doubts = doubts.EncodedTwice < 0 && IsEncodedTwice(run) ? doubts with { EncodedTwice = at } : doubts;
            }
            else
            {
                CountInvalid(run);
                doubts = doubts.NotUtf8 < 0 ? doubts with { NotUtf8 = at } : doubts;
            }

            at += run.Length;
        }

        return doubts;
    }

    /// <summary>Such as Ã© for é: UTF-8 that was read as Windows-1252 or Latin-1, and saved again.</summary>
    private static bool IsEncodedTwice(ReadOnlySpan<byte> run)
    {
        // The first letter is one of Â Ã Ä Å Ð Ñ â.
        if (run is not [0xC3, (>= 0x82 and <= 0x85) or 0x90 or 0x91 or 0xA2, _, _, ..])
        {
            return false;
        }

        var text = Encoding.UTF8.GetString(run);
        var once = text.All(letter => letter <= 0xFF)
            ? Encoding.Latin1.GetBytes(text)
            : CodePages.Windows1252.GetBytes(text);
        return Utf8.IsValid(once) && once.All(value => value >= 0x80);
    }

    private static OperationStatus Decode(ReadOnlySpan<byte> run)
    {
        while (!run.IsEmpty)
        {
            var status = Rune.DecodeFromUtf8(run, out _, out var length);
            if (status != OperationStatus.Done)
            {
                return status;
            }

            run = run[length..];
        }

        return OperationStatus.Done;
    }

    private void CountInvalid(ReadOnlySpan<byte> run)
    {
        _invalidRuns++;
        if (run.Length >= 3 && run.ContainsAnyExcept(run[0]))
        {
            _longRunBytes += run.Length;
        }
        else
        {
            _shortRunBytes += run.Length;
        }
    }
}
