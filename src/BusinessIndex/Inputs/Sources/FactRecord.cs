using System.Buffers.Text;
using System.Numerics;
using System.Runtime.Intrinsics;
using BusinessIndex.Tables;

namespace BusinessIndex.Sources;

/// <summary>What one record can give an entry, in the order in which it is packed.</summary>
internal enum Fact
{
    /// <summary>The letter of its source: C, V or P.</summary>
    Kind,
    Reference,
    Name,
    Style,
    PostCode,
    Address1,
    Address2,
    Address3,
    Address4,
    Address5,
    Legal,
    Trading,

    /// <summary>Turnover for VAT; jobs for PAYE.</summary>
    Size,

    /// <summary>When the jobs were counted, as yyyymm.</summary>
    Month,

    /// <summary>Last, so that build.sql can append a PAYE record's from the lookup.</summary>
    Industry,
}

/// <summary>
/// A record's facts as one text, parted by NULs, which no value holds. An engine joins and sorts one column
/// in well under half the time of fifteen.
/// </summary>
internal sealed class FactRecord
{
    public const byte Company = (byte)'C';
    public const byte Vat = (byte)'V';
    public const byte Paye = (byte)'P';

    private readonly int[] _ends = new int[(int)Fact.Industry + 2];
    private byte[] _bytes = new byte[512];
    private readonly long[] _given = new long[(int)Fact.Industry + 1];
    private int _length;
    private Fact _last;

    public ReadOnlySpan<byte> Packed => _bytes.AsSpan(0, _length);

    /// <summary>After <see cref="Unpack"/>, a fact's value; empty for null.</summary>
    public ReadOnlySpan<byte> this[Fact fact] =>
        _bytes.AsSpan(_ends[(int)fact] + 1, _ends[(int)fact + 1] - _ends[(int)fact] - 1);

    /// <summary>After <see cref="Unpack"/>, adds a fact's value as a row of a column.</summary>
    public void AddTo(Column column, Fact fact)
    {
        var start = _ends[(int)fact] + 1;
        column.AddText(_bytes.AsSpan(start), _ends[(int)fact + 1] - start);
    }

    public long? Number(Fact fact) => Utf8Parser.TryParse(this[fact], out long number, out _) ? number : null;

    /// <summary>Begins a record. The other facts are then added in order.</summary>
    public void Start(byte kind)
    {
        _bytes[0] = kind;
        _length = 1;
        _last = Fact.Kind;
    }

    /// <summary>How many of the records that were packed here had the fact.</summary>
    public long TimesGiven(Fact fact) => _given[(int)fact];

    /// <param name="buffer">Where the value may lie, in which case it is copied as a <see cref="ShortText"/>.</param>
    public void Add(ReadOnlySpan<byte> value, ReadOnlySpan<byte> buffer = default)
    {
        Reserve(_length + 1 + value.Length);
        var target = _bytes.AsSpan(_length);
        target[0] = 0;
        if (!value.IsEmpty)
        {
            ShortText.Copy(ShortText.RunningOn(value, buffer), value.Length, target[1..]);
        }

        _length += 1 + value.Length;
        _given[(int)++_last] += value.IsEmpty ? 0 : 1;
    }

    public void Add(long? number)
    {
        Add([]);
        if (number is { } value && Utf8Formatter.TryFormat(value, _bytes.AsSpan(_length), out var digits))
        {
            _length += digits;
            _given[(int)_last]++;
        }
    }

    public FactRecord Unpack(ReadOnlySpan<byte> packed)
    {
        Reserve(packed.Length);
        packed.CopyTo(_bytes);
        _length = packed.Length;
        _ends[0] = -1;
        _ends[^1] = packed.Length;
        var found = 0;
        for (var at = 0; at < packed.Length; at += Vector256<byte>.Count)
        {
            var parts = Vector256
                .Equals(Vector256.Create(_bytes, at), Vector256<byte>.Zero)
                .ExtractMostSignificantBits();
            for (; parts != 0 && found < (int)Fact.Industry; parts &= parts - 1)
            {
                _ends[++found] = at + BitOperations.TrailingZeroCount(parts);
            }
        }

        return this;
    }

    // With room to spare for a vector or a number's digits.
    private void Reserve(int bytes)
    {
        if (bytes + Vector256<byte>.Count > _bytes.Length)
        {
            Array.Resize(ref _bytes, 2 * (bytes + Vector256<byte>.Count));
        }
    }
}
