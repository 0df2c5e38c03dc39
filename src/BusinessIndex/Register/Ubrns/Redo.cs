using BusinessIndex.Deliveries;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;

namespace BusinessIndex.Ubrns;

/// <summary>
/// Finds the undone release that a run repeats: it had the same links, and so had each release before it.
/// Under rule 5 its pairs rank first, so that every link gets the UBRN that it had.
/// </summary>
internal sealed class Redo(ILake lake, ReleasePointer pointer, CancellationToken cancel)
{
    private readonly Lineage _lineage = new(pointer);
    private readonly Dictionary<string, RunReport?> _records = [];

    /// <summary>The checksums of the files that a run's links depend on.</summary>
    public static string KeyOf(string linksFrom, ILookup<string, FileReport> filesBySource)
    {
        var isDelivered = linksFrom == LinkOrigins.Delivered;
        var deciding = filesBySource
            .Where(source =>
                isDelivered
                    ? source.Key == Source.Links.Name
                    : source.Key != Source.Lookup.Name && source.Key != Source.Postcodes.Name
            )
            .OrderBy(source => source.Key, StringComparer.Ordinal);
        return string.Join(' ', deciding.SelectMany(files => files).Select(file => file.Sha256).Prepend(linksFrom));
    }

    /// <summary>The release's run id; null if this run repeats none.</summary>
    public async Task<string?> FindAsync(string key)
    {
        foreach (var undone in _lineage.Undone.Reverse())
        {
            if (await KeyOfAsync(undone) == key && await HaveSamePastAsync(_lineage.ParentOf(undone)!, pointer.RunId))
            {
                return undone;
            }
        }

        return null;
    }

    private async Task<bool> HaveSamePastAsync(string one, string other) =>
        one == other || (await KeysUpToAsync(one)).SequenceEqual(await KeysUpToAsync(other));

    private async Task<List<string>> KeysUpToAsync(string runId)
    {
        var keys = new List<string>();
        foreach (var release in _lineage.UpTo(runId))
        {
            // The same links again move no number, unless they carry UBRNs of their own.
            var key = await KeyOfAsync(release);
            var movedNothing = _records[release]?.Matches is { Supplied: 0, Returned: 0, New: 0, Retired: 0 };
            if (keys.LastOrDefault() != key || !movedNothing)
            {
                keys.Add(key);
            }
        }

        return keys;
    }

    /// <summary>A release whose record is lost is like no other.</summary>
    private async Task<string> KeyOfAsync(string runId)
    {
        if (!_records.TryGetValue(runId, out var run))
        {
            run = await RunCatalog.ReadIfSoundAsync(lake, runId, cancel);
            _records[runId] = run;
        }

        return run is null ? runId : KeyOf(run.LinksFrom ?? LinkOrigins.Delivered, run.FilesBySource());
    }
}
