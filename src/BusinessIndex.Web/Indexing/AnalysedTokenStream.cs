using System.Buffers;
using System.Text;
using Lucene.Net.Analysis;
using Lucene.Net.Analysis.TokenAttributes;
using Lucene.Net.Util;

namespace BusinessIndex.Web.Indexing;

/// <summary>
/// Hands terms that are already analysed to Lucene. It is given others for each document. They come packed as bytes,
/// because an object for each of a register's hundred million would keep the collector busy.
/// </summary>
internal sealed class AnalysedTokenStream : TokenStream
{
    /// <summary>UTF-8 does not have this byte.</summary>
    private const byte EndOfTerm = 0xFF;

    private readonly TermBytes _term = new();
    private readonly IPositionIncrementAttribute _step;
    private byte[] _packed = [];
    private int _length;
    private int _next;

    public AnalysedTokenStream()
    {
        AddAttributeImpl(_term);
        _step = AddAttribute<IPositionIncrementAttribute>();
    }

    /// <param name="letter">That of the word's field in <see cref="Lookups.LuceneTerms"/>.</param>
    /// <param name="step">Positions since the word before.</param>
    public static void Pack(char letter, string word, byte step, ArrayBufferWriter<byte> packed)
    {
        var room = packed.GetSpan(Encoding.UTF8.GetMaxByteCount(word.Length) + 3);
        room[0] = step;
        room[1] = (byte)letter;
        var end = 2 + Encoding.UTF8.GetBytes(word, room[2..]);
        room[end] = EndOfTerm;
        packed.Advance(end + 1);
    }

    public void Clear() => _length = 0;

    public void Add(ReadOnlySpan<byte> packed)
    {
        _packed = ArrayUtil.Grow(_packed, _length + packed.Length);
        packed.CopyTo(_packed.AsSpan(_length));
        _length += packed.Length;
    }

    public override void Reset()
    {
        _term.BytesRef.Bytes = _packed;
        _next = 0;
    }

    // Neither of Lucene's fields has a second value, whose positions would follow on from here.
    public override void End() { }

    public override bool IncrementToken()
    {
        if (_next == _length)
        {
            return false;
        }

        var term = _term.BytesRef;
        _step.PositionIncrement = _packed[_next];
        term.Offset = _next + 1;
        term.Length = _packed.AsSpan(term.Offset).IndexOf(EndOfTerm);
        _next = term.Offset + term.Length + 1;
        return true;
    }

    private sealed class TermBytes : Lucene.Net.Util.Attribute, ITermToBytesRefAttribute
    {
        public BytesRef BytesRef { get; } = new();

        // The stream has filled it already.
        public void FillBytesRef() { }

        public override void Clear() => BytesRef.Length = 0;

        public override void CopyTo(IAttribute target) => ((TermBytes)target).BytesRef.CopyBytes(BytesRef);
    }
}
