using BusinessIndex.Converting;
using BusinessIndex.Deliveries;
using BusinessIndex.Deriving;
using BusinessIndex.Entries;
using BusinessIndex.Indexes;
using BusinessIndex.Loading;
using BusinessIndex.Progress;
using BusinessIndex.Releases;
using BusinessIndex.Releasing;
using BusinessIndex.Steps;
using BusinessIndex.Ubrns;
using BusinessIndex.Verifying;

namespace BusinessIndex.Runs;

/// <summary>Every step, for a host that is handed only a step's name.</summary>
public static class StepCatalog
{
    public static IReadOnlyList<Step> All { get; } =
    [
        RunStart.Read,
        .. DeliveryListing.Steps,
        Survey.File,
        Conversion.Convert,
        ClusterGathering.Gather,
        StoredPostcodes.Find,
        PostcodeGathering.Gather,
        CarriedOver.Gather,
        SqlJobs.Start,
        SqlJobs.Poll,
        SqlJobs.Stop,
        CompanyLinks.Write,
        Sifting.Sift,
        LinkTables.Unpack,
        FirstEntry.Find,
        MatchReview.Read,
        Allocation.Rank,
        Allocation.Peek,
        Allocation.Number,
        Assembled.Assemble,
        BuildReview.Read,
        MonthBefore.Compare,
        RejectListing.Write,
        Sealing.FlushAhead,
        Sealing.SumAhead,
        EarlyCopies.Make,
        Sealing.Seal,
        Publishing.Publish,
        RunRecord.Conclude,
        .. LinkDerivation.Steps,
        .. Upkeep.Steps,
        .. Rollback.Steps,
        .. Indexing.Steps,
        .. Verification.Steps,
    ];
}
