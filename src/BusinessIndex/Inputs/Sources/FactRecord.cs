using System.Buffers.Text;
using BusinessIndex.Tables;

namespace BusinessIndex.Sources;

/// <summary>
/// A record's facts as one text, parted by NULs, which no value holds. An engine joins and sorts one column
/// in well under half the time of fifteen.
/// </summary>
/// <remarks>
/// In version 1, which has no digit after its letter, every fact up to the industry has a place, in order.
/// In version 2 each fact starts with a letter that names it, so a record has only those that it gives, and may
/// give one several times. A reader passes over a fact that it does not know.
/// </remarks>
internal sealed class FactRecord
{
    public const byte Company = (byte)'C';
    public const byte Vat = (byte)'V';
    public const byte Paye = (byte)'P';

    private const byte Version = (byte)'2';
    private const byte Separator = 0;
    private const byte FirstTag = (byte)'A';
    private const int LongestNumber = 20;

    private static readonly int Facts = Enum.GetValues<Fact>().Length;

    private readonly (int Start, int Length)[] _places = new (int, int)[Facts];
    private byte[] _bytes = new byte[512];
    private int _length;

    public ReadOnlySpan<byte> Packed => _bytes.AsSpan(0, _length);

    /// <summary>After <see cref="Unpack"/>, a fact's first value; empty for null.</summary>
    public ReadOnlySpan<byte> this[Fact fact] => _bytes.AsSpan(_places[(int)fact].Start, _places[(int)fact].Length);

    public long? Number(Fact fact) => Utf8Parser.TryParse(this[fact], out long number, out _) ? number : null;

    /// <summary>After <see cref="Unpack"/>, appends each value of a fact to the last row of a list.</summary>
    public void AddEach(Fact fact, Column list)
    {
        var (start, length) = _places[(int)fact];
        if (length == 0)
        {
            return;
        }

        list.Append(this[fact]);
        var rest = Packed[1] == Version ? Packed[(start + length)..] : [];
        foreach (var place in rest.Split(Separator))
        {
            if (rest[place] is [var tag, .. var value] && tag == TagOf(fact))
            {
                list.Append(value);
            }
        }
    }

    public void Start(byte kind)
    {
        _bytes[0] = kind;
        _bytes[1] = Version;
        _length = 2;
    }

    public void Add(Fact fact, ReadOnlySpan<byte> value)
    {
        if (!value.IsEmpty)
        {
            Open(fact, value.Length);
            value.CopyTo(_bytes.AsSpan(_length));
            _length += value.Length;
        }
    }

    public void Add(Fact fact, long? number)
    {
        if (number is { } value)
        {
            Open(fact, LongestNumber);
            Utf8Formatter.TryFormat(value, _bytes.AsSpan(_length), out var digits);
            _length += digits;
        }
    }

    /// <summary>Ends the record with a fact whose value is whatever is later joined to the text.</summary>
    public void EndOpen(Fact fact) => Open(fact, room: 0);

    public FactRecord Unpack(ReadOnlySpan<byte> packed)
    {
        Reserve(packed.Length);
        packed.CopyTo(_bytes);
        _length = packed.Length;
        Array.Clear(_places);
        var isTagged = packed[1] == Version;
        if (!isTagged && packed[1] != Separator)
        {
            throw BiException.Failed("The release's records were written by a later version of bi. Upgrade this one.");
        }

        var end = packed.IndexOf(Separator);
        _places[(int)Fact.Kind] = (0, end);
        for (var position = 1; end < packed.Length; position++)
        {
            var fact = isTagged ? packed[end + 1] - FirstTag : position;
            var start = end + (isTagged ? 2 : 1);
            var length = packed[start..].IndexOf(Separator);
            end = length < 0 ? packed.Length : start + length;
            if (fact < _places.Length && _places[fact].Length == 0)
            {
                _places[fact] = (start, end - start);
            }
        }

        return this;
    }

    private static byte TagOf(Fact fact) => (byte)(FirstTag + (int)fact);

    private void Open(Fact fact, int room)
    {
        Reserve(_length + 2 + room);
        _bytes[_length++] = Separator;
        _bytes[_length++] = TagOf(fact);
    }

    private void Reserve(int bytes)
    {
        if (bytes > _bytes.Length)
        {
            Array.Resize(ref _bytes, 2 * bytes);
        }
    }
}
