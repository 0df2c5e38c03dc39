using System.Text;
using BusinessIndex.Deliveries;
using BusinessIndex.Dialects;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Sources;

/// <summary>Works out all that one record can give an entry. A source's first column is its key.</summary>
internal abstract class SourceFacts
{
    private readonly byte[] _room = new byte[References.CompanyDigits];

    public abstract IReadOnlyList<NeededColumn> Columns { get; }

    /// <summary>The first is <c>seq</c>, which the caller fills.</summary>
    public virtual IReadOnlyList<Field> Fields { get; } =
    [Field.Number("seq"), Field.Text("ref"), Field.Text("record")];

    /// <summary>Of the table that keeps the source's rows as they were delivered.</summary>
    public virtual TableStyle Style => TableStyle.Records;

    public static SourceFacts For(string source) =>
        source switch
        {
            _ when source == Source.Companies.Name => new CompanyFacts(),
            _ when source == Source.Vat.Name => new VatFacts(),
            _ when source == Source.Paye.Name => new PayeFacts(),
            _ when source == Source.Rulings.Name => new RulingFacts(),
            _ when source == Source.Postcodes.Name => new PostcodeFacts(),
            _ => new LookupFacts(),
        };

    /// <summary>Whether the line is a row of this source. If not, it has been passed over or set aside.</summary>
    public virtual bool Admit(SourceRow row, RowShapes shapes) => shapes.Admit();

    /// <summary>Adds the row's facts, or adds nothing and returns why the row is set aside.</summary>
    public abstract string? TryAdd(SourceRow row, Column[] facts);

    /// <summary>For each column that entries use, how many of the rows added gave a readable value.</summary>
    public virtual Dictionary<string, long> Filled() => [];

    protected static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    protected string? ReadKey(ReferenceKind kind, SourceRow row, out ReadOnlySpan<byte> key)
    {
        key = row[0];
        if (PlainReferences.IsOne(kind, key))
        {
            return null;
        }

        if (!References.TryCanonical(kind, key, _room, out key))
        {
            return RejectReasons.DestroyedKey;
        }

        if (key.IsEmpty)
        {
            return RejectReasons.BlankKey;
        }

        // A vatref that is no number is set aside, which says enough.
        if (References.DoubtOf(row[0], key) is { } doubt && (kind != ReferenceKind.Vat || References.IsDigits(key)))
        {
            row.Note(0, doubt);
        }

        return null;
    }
}
