using BusinessIndex.Deliveries;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Sources;

internal sealed class VatFacts : TraderFacts
{
    public VatFacts()
        : base(FactRecord.Vat, "vatref")
    {
        Read(new("sic92"), Fact.Industry, new IndustryCodes(isText: false).Read);
        ReadNumber(new("turnover"), Fact.Size);
    }

    public override string? TryAdd(SourceRow row, Column[] facts)
    {
        if (ReadKey(ReferenceKind.Vat, row, out var key) is { } reason)
        {
            return reason;
        }

        if (References.AsNumber(key) is null)
        {
            return RejectReasons.KeyNotNumber;
        }

        Start(row, key);
        End(key, facts);
        return null;
    }
}
