namespace BusinessIndex.Text;

/// <summary>Takes lines that end in LF, CRLF or CR. It can take further lines with one, and give them back.</summary>
internal sealed class LineReader
{
    /// <summary>Spare bytes after the text, so that a vector can be loaded from anywhere in it.</summary>
    private const int Padding = 64;
    private readonly Stream _stream;
    private long _unread;
    private long _bufferOffset;
    private int _filled;
    private int _next;
    private int _firstEnd;
    private int _afterFirst;

    public LineReader(Stream stream, Stretch stretch, string shown)
    {
        stream.Position = stretch.Start;
        _stream = stream;
        _unread = stretch.End - stretch.Start;
        _bufferOffset = stretch.Start;
        Line = stretch.FirstLine;
        Shown = shown;
        Buffer = new byte[Math.Clamp(_unread, 1, 64 << 10) + Padding];
    }

    public string Shown { get; }

    public byte[] Buffer { get; private set; }

    public int Start { get; private set; }

    public int End { get; private set; }

    /// <summary>The lines taken, without the last one's line end.</summary>
    public ReadOnlySpan<byte> Text => Buffer.AsSpan(Start, End - Start);

    public long Line { get; private set; }

    /// <summary>How many lines are taken.</summary>
    public int Count { get; private set; }

    public long Offset => _bufferOffset + Start;

    public long NextOffset => _bufferOffset + _next;

    /// <summary>The lines taken are the last, and have no line end.</summary>
    public bool EndsAbruptly => End == _next;

    public bool Next()
    {
        Start = _next;
        Line += Count;
        Count = 0;
        var taken = TakeAnother();
        _firstEnd = End - Start;
        _afterFirst = _next - Start;
        return taken;
    }

    public void KeepFirst()
    {
        End = Start + _firstEnd;
        _next = Start + _afterFirst;
        Count = 1;
    }

    /// <summary>False at the end of the stretch, or if the lines would be too long together.</summary>
    public bool TakeAnother()
    {
        for (var length = _next - Start; ; Refill())
        {
            var found = Buffer.AsSpan(Start + length, _filled - Start - length).IndexOfAny((byte)'\r', (byte)'\n');
            length = found < 0 ? _filled - Start : length + found;
            var end = Start + length;
            if (length > Limits.RecordBytes && Count == 0)
            {
                throw Limits.TooLong(Shown, Line, "the line", Limits.RecordBytes);
            }

            if (length > Limits.RecordBytes || (_next == _filled && _unread == 0))
            {
                return false;
            }

            // A CR at the buffer's end may be half of a CRLF.
            if (end + 1 < _filled || _unread == 0)
            {
                var isCrLf = end + 1 < _filled && Buffer[end] == '\r' && Buffer[end + 1] == '\n';
                End = end;
                _next = isCrLf ? end + 2 : Math.Min(end + 1, _filled);
                Count++;
                return true;
            }
        }
    }

    private void Refill()
    {
        var kept = Buffer.AsSpan(Start, _filled - Start);
        if (kept.Length > (Buffer.Length - Padding) / 2)
        {
            Buffer = new byte[2 * Buffer.Length];
        }

        kept.CopyTo(Buffer);
        _bufferOffset += Start;
        _filled = kept.Length;
        _next -= Start;
        End -= Start;
        Start = 0;

        var read = _stream.Read(Buffer, _filled, (int)Math.Min(_unread, Buffer.Length - Padding - _filled));
        _filled += read;
        _unread = read == 0 ? 0 : _unread - read;
    }
}
