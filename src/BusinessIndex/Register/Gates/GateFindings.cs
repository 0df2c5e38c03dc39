using BusinessIndex.Converting;
using BusinessIndex.Deliveries;
using BusinessIndex.Entries;

namespace BusinessIndex.Gates;

/// <summary>What the gates need beside the report's figures: the places to look at.</summary>
/// <param name="FirstConflicts">By source, in words.</param>
internal sealed record GateFindings(IReadOnlyList<CutFile> CutShort, IReadOnlyDictionary<string, string> FirstConflicts)
{
    public GateFindings(ConvertedDelivery delivery, BuildReview review)
        : this(delivery.CutShort, DescribeConflicts(delivery, review)) { }

    /// <summary>How many postcodes the directory in use has, in whichever month it came.</summary>
    public long PostcodesBefore { get; init; }

    public static GateFindings None { get; } = new(CutShort: [], new Dictionary<string, string>());

    // A lookup that was carried over has no file in this delivery.
    private static Dictionary<string, string> DescribeConflicts(ConvertedDelivery delivery, BuildReview review) =>
        review
            .Conflicts.Where(source => delivery.Has(Source.Named(source.Key)))
            .ToDictionary(source => source.Key, source => Describe(delivery, Source.Named(source.Key), source.Value));

    private static string Describe(ConvertedDelivery delivery, Source source, Conflicts conflicts) =>
        $"The first is {delivery.Describe(source, conflicts.Seq)}, "
        + $"which loses to {delivery.Describe(source, conflicts.FirstSeq)}.";
}
