using System.Buffers;
using System.Text;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Links;

/// <summary>
/// Reads a release's references as if they were delivered today. Release 1.0 published SC12345, NAN and A;B as they
/// stood, and those businesses must still be found by this month's links.
/// </summary>
internal sealed class PublishedLink
{
    private static readonly SearchValues<byte> SignsOfLists = SearchValues.Create("[{(,;|"u8);

    private readonly LinkContents _link = new();
    private readonly byte[] _room = new byte[References.CompanyDigits];

    /// <summary>The result holds until the next call.</summary>
    public ReadOnlySpan<byte> Pack(Column companies, Column vat, Column paye, int row)
    {
        _link.Clear();
        Add(ReferenceKind.Company, companies, row);
        Add(ReferenceKind.Vat, vat, row);
        Add(ReferenceKind.Paye, paye, row);
        _link.Vat.MakeSet();
        _link.Paye.MakeSet();
        return _link.Pack();
    }

    private void Add(ReferenceKind kind, Column lists, int row)
    {
        for (var item = 0; item < lists.Count(row); item++)
        {
            var published = lists.Text(row, item);
            if (PlainReferences.IsOne(kind, published))
            {
                _link.ListOf(kind).Add(published);
            }
            else if (published.ContainsAny(SignsOfLists))
            {
                AddList(kind, Encoding.UTF8.GetString(published));
            }
            else
            {
                AddOne(kind, published);
            }
        }
    }

    private void AddList(ReferenceKind kind, string published)
    {
        foreach (var item in TextLists.Split(kind, published) ?? [published])
        {
            AddOne(kind, Encoding.UTF8.GetBytes(item));
        }
    }

    private void AddOne(ReferenceKind kind, ReadOnlySpan<byte> published)
    {
        if (!References.TryCanonical(kind, published, _room, out var reference))
        {
            reference = published;
        }

        if (!References.LinksNothing(reference))
        {
            _link.ListOf(kind).Add(reference);
        }
    }
}
