using System.Buffers;

namespace BusinessIndex.Text;

/// <summary>A byte offset, and the number of the line that it is on.</summary>
internal sealed record Mark(long Offset, long Line);

/// <summary>Counts lines and weighs the encoding as a text streams past, leaving a mark every so many bytes.</summary>
internal sealed class TextScan(long markEvery)
{
    public const byte RecordSeparator = 0x1E;

    // White space, NUL, and the bytes of a byte-order mark.
    private static readonly SearchValues<byte> Nothing = SearchValues.Create([0, 9, 10, 13, 32, 0xEF, 0xBB, 0xBF]);

    private static readonly SearchValues<byte> FieldSeparators = SearchValues.Create("\u001F,;|\t\u0001"u8);

    private readonly List<Mark> _marks = [];
    private long _offset;
    private long _line = 1;
    private bool _afterReturn;

    public IReadOnlyList<Mark> Marks => _marks;

    public EncodingClues Encoding { get; } = new();

    public BackslashSample Backslashes { get; } = new();

    public NulRuns Nuls { get; } = new();

    /// <summary>In words that follow the file's name, where NULs stand in place of a part of it; null if none do.</summary>
    public string? Hole =>
        Nuls.ShowDamage(EndedLines)
            ? $"has {Figures.Count(Nuls.Longest)} NUL bytes in place of its text on line {Nuls.LineOfLongest}, as an interrupted copy leaves"
            : null;

    /// <summary>The first line that is not UTF-8; 0 if there is none.</summary>
    public long FirstInvalidLine { get; private set; }

    /// <summary>The first line whose UTF-8 was encoded twice; 0 if there is none.</summary>
    public long FirstLineEncodedTwice { get; private set; }

    public bool IsBlank { get; private set; } = true;

    /// <summary>Records end in <see cref="RecordSeparator"/>, as in SQLite's ascii mode.</summary>
    public bool HasRecordSeparators { get; private set; }

    public long EndedLines => _line - 1;

    public void Add(ReadOnlySpan<byte> block)
    {
        if (_offset == 0)
        {
            var firstEnd = block.IndexOfAny((byte)'\r', (byte)'\n', RecordSeparator);
            HasRecordSeparators = firstEnd >= 0 && SeparatesRecords(block, firstEnd);
        }

        IsBlank = IsBlank && !block.ContainsAnyExcept(Nothing);
        Backslashes.Add(block);
        Nuls.Add(block, _line);
        WeighEncoding(block);
        CountLines(block);
    }

    // Where a line has many, they part its fields.
    private static bool SeparatesRecords(ReadOnlySpan<byte> block, int firstEnd) =>
        block[firstEnd] == RecordSeparator && (firstEnd == 0 || block[..firstEnd].ContainsAny(FieldSeparators));

    private void WeighEncoding(ReadOnlySpan<byte> block)
    {
        var doubts = Encoding.Add(block);
        if (doubts.NotUtf8 >= 0 && FirstInvalidLine == 0)
        {
            FirstInvalidLine = _line + LineEnds(block[..doubts.NotUtf8]);
        }

        if (doubts.EncodedTwice >= 0 && FirstLineEncodedTwice == 0)
        {
            FirstLineEncodedTwice = _line + LineEnds(block[..doubts.EncodedTwice]);
        }
    }

    private void CountLines(ReadOnlySpan<byte> block)
    {
        while (!block.IsEmpty)
        {
            if (_offset > 0 && _offset % markEvery == 0)
            {
                var isInsideLineEnd = _afterReturn && block[0] == '\n';
                _marks.Add(new Mark(isInsideLineEnd ? _offset + 1 : _offset, _line));
            }

            var piece = block[..(int)Math.Min(block.Length, markEvery - (_offset % markEvery))];
            _line += LineEnds(piece);
            _offset += piece.Length;
            _afterReturn = piece[^1] == '\r';
            block = block[piece.Length..];
        }
    }

    private int LineEnds(ReadOnlySpan<byte> text)
    {
        var returns = text.Count((byte)'\r');
        var pairs = returns > 0 ? text.Count("\r\n"u8) : 0;
        var pairAcrossBlocks = _afterReturn && text is [(byte)'\n', ..] ? 1 : 0;
        return text.Count((byte)'\n') + returns - pairs - pairAcrossBlocks;
    }
}
