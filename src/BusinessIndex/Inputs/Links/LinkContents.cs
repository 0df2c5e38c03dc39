using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Links;

/// <summary>
/// A link's references as one text: L, then the company, the VAT set and the PAYE set, each after a NUL, with a space
/// between references. No reference holds either, so equal texts are equal links.
/// </summary>
internal sealed class LinkContents
{
    public const byte Kind = (byte)'L';
    private byte[] _bytes = new byte[256];
    private int _length;

    public ReferenceList Companies { get; } = new();

    public ReferenceList Vat { get; } = new();

    public ReferenceList Paye { get; } = new();

    public int Count => Companies.Count + Vat.Count + Paye.Count;

    /// <summary>Adds a packed link as a row of CH, VAT and PAYE lists.</summary>
    public static void Unpack(ReadOnlySpan<byte> packed, ReadOnlySpan<Column> lists)
    {
        packed = packed[1..];
        foreach (var list in lists)
        {
            list.AddRow();
            do
            {
                var length = LengthOfReference(packed[1..]);
                if (length > 0)
                {
                    list.Append(packed.Slice(1, length));
                }

                packed = packed[(1 + length)..];
            } while (packed is [(byte)' ', ..]);
        }
    }

    /// <summary>Of the one with which the rest of a packed link starts. It is too short for a search to pay.</summary>
    public static int LengthOfReference(ReadOnlySpan<byte> rest)
    {
        var length = 0;
        while (length < rest.Length && rest[length] is not (0 or (byte)' '))
        {
            length++;
        }

        return length;
    }

    public ReferenceList ListOf(ReferenceKind kind) =>
        kind switch
        {
            ReferenceKind.Company => Companies,
            ReferenceKind.Vat => Vat,
            _ => Paye,
        };

    /// <summary>Adds the references of a packed link to those that are here.</summary>
    public void AddPacked(ReadOnlySpan<byte> packed)
    {
        foreach (var list in (ReadOnlySpan<ReferenceList>)[Companies, Vat, Paye])
        {
            packed = packed[(packed.IndexOf((byte)0) + 1)..];
            var end = packed.IndexOf((byte)0);
            var references = end < 0 ? packed : packed[..end];
            foreach (var range in references.Split((byte)' '))
            {
                if (!references[range].IsEmpty)
                {
                    list.Add(references[range]);
                }
            }
        }
    }

    public void Clear()
    {
        Companies.Clear();
        Vat.Clear();
        Paye.Clear();
    }

    /// <summary>The result holds until the next call. Of several companies the first counts.</summary>
    public ReadOnlySpan<byte> Pack()
    {
        _bytes[0] = Kind;
        _length = 1;
        Append(0, Companies.Count > 0 ? Companies[0] : default);
        Append(Vat);
        Append(Paye);
        return _bytes.AsSpan(0, _length);
    }

    private void Append(ReferenceList references)
    {
        Append(0, references.Count > 0 ? references[0] : default);
        for (var index = 1; index < references.Count; index++)
        {
            Append((byte)' ', references[index]);
        }
    }

    private void Append(byte separator, ReadOnlySpan<byte> reference)
    {
        if (_length + 1 + reference.Length > _bytes.Length)
        {
            Array.Resize(ref _bytes, 2 * (_length + 1 + reference.Length));
        }

        _bytes[_length] = separator;
        reference.CopyTo(_bytes.AsSpan(_length + 1));
        _length += 1 + reference.Length;
    }
}
