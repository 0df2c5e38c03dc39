using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Text;

namespace BusinessIndex.Text;

/// <summary>Remembers a function's result for each of a column's few values, looked up as UTF-8.</summary>
internal sealed class Memo<T>(Func<string, T> compute, int most = 10_000)
{
    private readonly Dictionary<byte[], T>.AlternateLookup<ReadOnlySpan<byte>> _known = new Dictionary<byte[], T>(
        new Utf8Comparer()
    ).GetAlternateLookup<ReadOnlySpan<byte>>();

    /// <summary>Most codes are one letter, or none, and those need no hash.</summary>
    private readonly StrongBox<T>?[] _shortest = new StrongBox<T>?[257];

    public T this[ReadOnlySpan<byte> text]
    {
        get
        {
            if (text.Length > 1)
            {
                return Find(text);
            }

            ref var known = ref _shortest[text.IsEmpty ? 256 : text[0]];
            known ??= new StrongBox<T>(Find(text));
            return known.Value!;
        }
    }

    private T Find(ReadOnlySpan<byte> text)
    {
        if (!_known.TryGetValue(text, out var result))
        {
            result = compute(Encoding.UTF8.GetString(text));
            if (_known.Dictionary.Count < most)
            {
                _known[text] = result;
            }
        }

        return result;
    }

    private sealed class Utf8Comparer
        : IEqualityComparer<byte[]>,
            IAlternateEqualityComparer<ReadOnlySpan<byte>, byte[]>
    {
        public bool Equals(byte[]? x, byte[]? y) => x.AsSpan().SequenceEqual(y);

        public bool Equals(ReadOnlySpan<byte> alternate, byte[] other) => alternate.SequenceEqual(other);

        public int GetHashCode(byte[] obj) => GetHashCode(obj.AsSpan());

        public int GetHashCode(ReadOnlySpan<byte> alternate) => (int)XxHash3.HashToUInt64(alternate);

        public byte[] Create(ReadOnlySpan<byte> alternate) => alternate.ToArray();
    }
}
