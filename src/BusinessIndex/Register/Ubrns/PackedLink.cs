using BusinessIndex.Links;
using BusinessIndex.Values;

namespace BusinessIndex.Ubrns;

/// <summary>
/// Goes through the references of a link that <see cref="LinkContents"/> packed, copying nothing.
/// </summary>
internal ref struct PackedLink(ReadOnlySpan<byte> contents)
{
    private ReadOnlySpan<byte> _rest = contents[1..];
    private int _list = -1;

    public readonly ReferenceKind Kind =>
        _list switch
        {
            0 => ReferenceKind.Company,
            1 => ReferenceKind.Vat,
            _ => ReferenceKind.Paye,
        };

    public ReadOnlySpan<byte> Reference { get; private set; }

    public static bool HasCompany(ReadOnlySpan<byte> contents) => contents[2] != 0;

    /// <summary>What match.sql first knows a link by: its company or, without one, all of it.</summary>
    public static ReadOnlySpan<byte> SignatureOf(ReadOnlySpan<byte> contents) =>
        HasCompany(contents) ? contents[2..][..contents[2..].IndexOf((byte)0)] : contents;

    public bool Next()
    {
        while (!_rest.IsEmpty)
        {
            // A NUL starts the next list, and a space the next reference in this one.
            _list += _rest[0] == 0 ? 1 : 0;
            var end = 1 + LinkContents.LengthOfReference(_rest[1..]);
            Reference = _rest[1..end];
            _rest = _rest[end..];
            if (!Reference.IsEmpty)
            {
                return true;
            }
        }

        return false;
    }
}
