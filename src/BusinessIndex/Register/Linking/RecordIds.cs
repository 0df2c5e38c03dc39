using BusinessIndex.Deliveries;
using BusinessIndex.Values;

namespace BusinessIndex.Linking;

/// <summary>The linker numbers a delivery's rows from 0: companies, then VAT, then PAYE, in delivery order.</summary>
internal sealed record RecordIds(int Companies, int Vat, int Paye)
{
    public static readonly ReferenceKind[] Kinds = [ReferenceKind.Company, ReferenceKind.Vat, ReferenceKind.Paye];

    public int Total => Companies + Vat + Paye;

    public static Source SourceOf(ReferenceKind kind) =>
        kind switch
        {
            ReferenceKind.Company => Source.Companies,
            ReferenceKind.Vat => Source.Vat,
            _ => Source.Paye,
        };

    public static ReferenceKind KindNamed(string source) => Array.Find(Kinds, kind => SourceOf(kind).Name == source);

    public bool IsCompany(int id) => id < Companies;

    public int First(ReferenceKind kind) =>
        kind switch
        {
            ReferenceKind.Company => 0,
            ReferenceKind.Vat => Companies,
            _ => Companies + Vat,
        };

    public int Count(ReferenceKind kind) =>
        kind switch
        {
            ReferenceKind.Company => Companies,
            ReferenceKind.Vat => Vat,
            _ => Paye,
        };

    public ReferenceKind KindOf(int id)
    {
        if (id < Companies)
        {
            return ReferenceKind.Company;
        }

        return id < Companies + Vat ? ReferenceKind.Vat : ReferenceKind.Paye;
    }

    /// <summary>The kinds among which a record looks for its match: those before its own.</summary>
    public ReferenceKind[] SoughtBy(ReferenceKind seeker) => [.. Kinds.Where(kind => kind < seeker && Count(kind) > 0)];

    public bool IsSought(ReferenceKind kind) => Count(kind) > 0 && First(kind) + Count(kind) < Total;
}
