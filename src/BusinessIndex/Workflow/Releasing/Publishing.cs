using System.Globalization;
using BusinessIndex.Configuration;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;

namespace BusinessIndex.Releasing;

/// <param name="Before">The pointer that the work was based on; null in an empty lake.</param>
internal sealed record PublishInput(
    string WriterId,
    Publication Publication,
    IReadOnlyList<SealedFile> Retired,
    long HighWater,
    CurrentRelease? Before
)
{
    /// <summary>Null to keep those of the pointer before.</summary>
    public IReadOnlyList<SealedFile>? Undone { get; init; }

    /// <summary>Null to keep that of the pointer before.</summary>
    public JournalMark? Journal { get; init; }
}

/// <summary>The one act that publishes: replacing the pointer, if nobody else has.</summary>
internal static class Publishing
{
    public static readonly Step<PublishInput, ReleasePointer> Publish = new("ReplacePointer", PublishAsync);

    /// <summary>
    /// Leaves a copy of the pointer with whatever wrote it. It shows up a lost pointer, and replaces it.
    /// </summary>
    public static async Task MarkAsync(ILake lake, ReleasePointer pointer, CancellationToken cancel)
    {
        var folder = pointer.History[^1].RolledBack
            ? Layout.RollbackFolder(pointer.WrittenBy)
            : Layout.RunFolder(pointer.RunId);
        var mark = $"{folder}/{Layout.PublishedMark}";
        if (!await lake.ExistsAsync(mark, cancel))
        {
            await lake.WriteDurablyAsync(mark, LakeJson.Serialize(pointer), cancel);
        }
    }

    /// <summary>The keep-releases that the lake last recorded: in its pointer or, under 1.0, in its last run.</summary>
    public static async Task<int?> RecordedKeepAsync(ILake lake, ReleasePointer? pointer, CancellationToken cancel)
    {
        if (pointer is not { KeepReleases: null })
        {
            return pointer?.KeepReleases;
        }

        var lastRun = pointer.History.Last(one => !one.RolledBack).RunId;
        var record = await RunCatalog.ReadIfSoundAsync(lake, lastRun, cancel);
        var text = record?.Settings.GetValueOrDefault(LoadSettings.KeepReleases.Key);
        return int.TryParse(text, CultureInfo.InvariantCulture, out var keep) ? keep : null;
    }

    private static async Task<ReleasePointer> PublishAsync(
        Workspace workspace,
        PublishInput input,
        CancellationToken cancel
    )
    {
        var lake = workspace.Lake;
        var pointer = await NextPointerAsync(workspace, input, cancel);
        var isReplaced = await lake.TryReplaceAsync(
            Layout.Current,
            LakeJson.Serialize(pointer),
            input.Before?.Version,
            cancel
        );
        if (!isReplaced && !await WasPublishedAsync(lake, input.Publication, cancel))
        {
            throw BiException.Failed(
                "Another run published while this one was working, so this one did not. Run it again."
            );
        }

        await MarkAsync(lake, pointer, CancellationToken.None);
        return pointer;
    }

    private static async Task<ReleasePointer> NextPointerAsync(
        Workspace workspace,
        PublishInput input,
        CancellationToken cancel
    )
    {
        var before = input.Before?.Pointer;
        var publication = input.Publication;
        var setsKeep = !publication.RolledBack && workspace.Settings.Has(LoadSettings.KeepReleases);
        return new ReleasePointer(
            Layout.FormatVersion,
            publication.RunId,
            publication.Period,
            HighWater: Math.Max(input.HighWater, before?.HighWater ?? 0),
            input.Retired,
            History: [.. before?.History ?? [], publication],
            input.WriterId
        )
        {
            Undone = input.Undone ?? before?.Undone ?? [],
            Journal = input.Journal ?? before?.Journal,
            KeepReleases = setsKeep
                ? workspace.Settings.Get(LoadSettings.KeepReleases)
                : await RecordedKeepAsync(workspace.Lake, before, cancel),
        };
    }

    /// <summary>An earlier attempt at this step may have done it.</summary>
    private static async Task<bool> WasPublishedAsync(ILake lake, Publication publication, CancellationToken cancel)
    {
        var (pointer, _) = await PointerFile.ReadAsync(lake, cancel);
        return pointer is not null && pointer.History.Contains(publication);
    }
}
