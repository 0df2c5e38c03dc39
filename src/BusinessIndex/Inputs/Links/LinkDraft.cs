using System.Buffers;
using System.Text;
using BusinessIndex.Deliveries;
using BusinessIndex.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Links;

/// <summary>Why a link is set aside.</summary>
/// <param name="MayBeCut">Its end is missing.</param>
internal sealed record LinkFault(string Reason, string Detail, bool MayBeCut = false);

/// <summary>Takes the values of one link, from JSON or CSV, and makes them canonical references.</summary>
internal sealed class LinkDraft(string shown, Findings findings)
{
    /// <summary>Stands for a supplied value that is no number, which is ignored like any that is not live.</summary>
    public const long NotAUbrn = -1;

    private static readonly SearchValues<byte> SignsOfOneReference = SearchValues.Create(
        "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"u8
    );

    private readonly byte[] _room = new byte[References.CompanyDigits];
    private readonly Memo<ReferenceKind?> _kinds = new(KindNames.Parse);
    private long _line;
    private byte[]? _dataset;
    private byte[]? _record;

    public LinkContents Link { get; } = new();

    public long? Supplied { get; set; }

    /// <summary>The name of the cluster to which the row belongs; null if it is a whole link.</summary>
    public byte[]? Cluster { get; private set; }

    /// <summary>Null if the link is sound.</summary>
    public LinkFault? Fault { get; set; }

    /// <summary>The first unknown key before any reference, which may be why the link has none.</summary>
    public string? OtherKey { get; set; }

    /// <summary>The row named one record, by its dataset and its id.</summary>
    public bool IsOfOneRecord => _dataset is not null && _record is not null;

    public void Start(long line)
    {
        Link.Clear();
        Supplied = null;
        Cluster = null;
        Fault = null;
        OtherKey = null;
        _dataset = null;
        _record = null;
        _line = line;
    }

    public void Add(LinkKey key, ReadOnlySpan<byte> value)
    {
        switch (key)
        {
            case LinkKey.Company:
                AddReferences(ReferenceKind.Company, value);
                break;
            case LinkKey.Vat:
                AddReferences(ReferenceKind.Vat, value);
                break;
            case LinkKey.Paye:
                AddReferences(ReferenceKind.Paye, value);
                break;
            default:
                AddLabel(key, value);
                break;
        }
    }

    /// <param name="hasClusterKey">The row has a place for a cluster, even if it is blank.</param>
    public void Finish(bool hasClusterKey)
    {
        if (IsOfOneRecord && (hasClusterKey || Link.Count == 0))
        {
            AddRecord(hasClusterKey);
        }

        Link.Vat.MakeSet();
        Link.Paye.MakeSet();
    }

    public BiException Refusal(string cause) => BiException.Refused($"{shown} line {_line}: {cause}");

    private void AddLabel(LinkKey key, ReadOnlySpan<byte> value)
    {
        switch (key)
        {
            case LinkKey.Ubrn:
                Supplied = ReadUbrn(value);
                break;
            case LinkKey.Cluster:
                Cluster = ReadCluster(SpreadsheetText.WithoutFormula(value));
                break;
            case LinkKey.Dataset:
                _dataset = value.ToArray();
                break;
            case LinkKey.Record:
                _record = value.ToArray();
                break;
            case LinkKey.PairSide:
                throw Refusal(
                    "these are a linker's scored pairs, not its clusters. "
                        + "Cluster them, and export the columns cluster_id, source_dataset and unique_id."
                );
        }
    }

    private long? ReadUbrn(ReadOnlySpan<byte> value)
    {
        if (!References.TryCanonical(ReferenceKind.Paye, value, _room, out var text))
        {
            return NotAUbrn;
        }

        return text.IsEmpty ? null : References.AsNumber(text) ?? NotAUbrn;
    }

    private byte[]? ReadCluster(ReadOnlySpan<byte> value)
    {
        if (value.IsEmpty)
        {
            return null;
        }

        if (NullWords.Find(value) is not null || value.SequenceEqual("-1"u8))
        {
            findings.Add("a word for no value was read as no cluster, so its row is a link by itself", _line, value);
            return null;
        }

        // Rounded ids would join strangers.
        if (value.Contains((byte)'+') && SpreadsheetText.RestoreCode(Encoding.UTF8.GetString(value)) is null)
        {
            throw Refusal(
                $"the cluster is '{Encoding.UTF8.GetString(value)}', whose digits a spreadsheet lost. "
                    + "Export the clusters again, with cluster_id as text."
            );
        }

        return value.ToArray();
    }

    /// <summary>A linker passes its records' own columns through, so any others are not part of the link.</summary>
    private void AddRecord(bool hasClusterKey)
    {
        if (!hasClusterKey)
        {
            throw Refusal("the row has source_dataset and unique_id, but no cluster_id. Give its cluster that name.");
        }

        if (_kinds[_dataset] is not { } kind)
        {
            throw Refusal(
                $"source_dataset is '{Findings.Shorten(Encoding.UTF8.GetString(_dataset!))}', which says nothing of "
                    + "the record's kind. Call the datasets CH, VAT and PAYE."
            );
        }

        Link.Clear();
        Fault = null;
        AddReferences(kind, _record);
    }

    private void AddReferences(ReferenceKind kind, ReadOnlySpan<byte> value)
    {
        if (value.Length > Limits.FieldBytes)
        {
            throw Limits.TooLong(shown, _line, "a value", Limits.FieldBytes);
        }

        if (PlainReferences.IsOne(kind, value) && Link.Count < Limits.ReferencesPerLink)
        {
            Link.ListOf(kind).Add(value);
        }
        else if (!value.ContainsAnyExcept(SignsOfOneReference))
        {
            AddReference(kind, value);
        }
        else if (!value.SequenceEqual("[]"u8))
        {
            AddList(kind, Encoding.UTF8.GetString(value));
        }
    }

    private void AddList(ReferenceKind kind, string text)
    {
        if (TextLists.Split(kind, text) is not { } items)
        {
            var isOpen = text is ['[' or '{', ..] && text[^1] is not (']' or '}');
            Fault ??= new LinkFault(RejectReasons.BrokenList, text, MayBeCut: isOpen);
            return;
        }

        foreach (var item in items)
        {
            AddReference(kind, Encoding.UTF8.GetBytes(item));
        }
    }

    private void AddReference(ReferenceKind kind, ReadOnlySpan<byte> typed)
    {
        if (Link.Count >= Limits.ReferencesPerLink)
        {
            throw Limits.TooManyReferences(shown, _line);
        }

        if (!References.TryCanonical(kind, typed, _room, out var reference))
        {
            Fault ??= new LinkFault(RejectReasons.DestroyedKey, Encoding.UTF8.GetString(typed));
        }
        else if (!References.LinksNothing(reference))
        {
            Link.ListOf(kind).Add(reference);
            if (References.DoubtOf(typed, reference) is { } doubt)
            {
                findings.Add($"a value {doubt}", _line, typed);
            }
        }
        else if (!typed.IsEmpty)
        {
            findings.Add("a word for no value was read as no reference", _line, typed);
        }
    }
}
