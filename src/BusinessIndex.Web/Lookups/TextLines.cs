namespace BusinessIndex.Web.Lookups;

/// <summary>The millions of lines of some UTF-8 files, with no object for each.</summary>
internal sealed class TextLines
{
    private const byte End = (byte)'\n';

    private readonly byte[] _text;
    private readonly int[] _starts;

    public TextLines(params IReadOnlyList<string> paths)
    {
        _text = ArrayFile.Read<byte>(paths);
        _starts = new int[_text.AsSpan().Count(End) + 1];
        for (var line = 0; line < Count; line++)
        {
            _starts[line + 1] = Array.IndexOf(_text, End, _starts[line]) + 1;
        }
    }

    public int Count => _starts.Length - 1;

    public ReadOnlySpan<byte> this[int line] => _text.AsSpan(_starts[line]..(_starts[line + 1] - 1));

    public static void Write(Stream file, ReadOnlySpan<byte> line)
    {
        file.Write(line);
        file.WriteByte(End);
    }
}
