using BusinessIndex.Lakes;
using BusinessIndex.Runs;

namespace BusinessIndex.Deliveries;

/// <summary>A file of a source: <paramref name="File"/> in the folder that <paramref name="Folder"/> opens.</summary>
internal sealed record DeliveredFile(string Source, string Name, string Folder, LakeFile File);

/// <summary>The data files of each source, in delivery order.</summary>
internal sealed record DeliveryListing(IReadOnlyList<DeliveredFile> Files, IReadOnlyList<string> Warnings)
{
    public static readonly Step<string, DeliveryListing> List = new("ListDelivery", ListAsync);

    /// <summary>Any two of CH, VAT and PAYE, and the rulings.</summary>
    public static readonly Step<string, DeliveryListing> ListForLinking = new("ListForLinking", ListForLinkingAsync);

    public static IReadOnlyList<Step> Steps { get; } = [List, ListForLinking];

    /// <summary>The delivery is Companies House alone, by a setting or by its files.</summary>
    public bool IsCompaniesAlone { get; init; }

    /// <summary>The files that a file, folder or pattern names.</summary>
    public static Task<List<DeliveredFile>> FindAsync(
        Workspace workspace,
        Source source,
        string location,
        CancellationToken cancel
    ) => FilePattern.Parse(location).FindAsync(workspace, source, cancel);

    private static Task<DeliveryListing> ListAsync(Workspace workspace, string delivery, CancellationToken cancel) =>
        new DeliveryLister(workspace, delivery, cancel).ListAsync(WantedSources.ForRun(workspace.Settings));

    private static Task<DeliveryListing> ListForLinkingAsync(
        Workspace workspace,
        string delivery,
        CancellationToken cancel
    ) => new DeliveryLister(workspace, delivery, cancel).ListAsync(WantedSources.ForLinking);
}
