using System.Collections.Concurrent;
using BusinessIndex.Lakes;
using BusinessIndex.Queries;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Views;
using BusinessIndex.Web.Lookups;
using BusinessIndex.Web.Searching;

namespace BusinessIndex.Web.Watching;

/// <summary>
/// One release and its index. A request keeps the same one to its end, and the last to let go closes it.
/// </summary>
internal sealed class ServedRelease(
    CurrentRelease current,
    Shelf shelf,
    ReleaseIndex index,
    ISearchIndex api,
    LocalTables tables
) : IDisposable
{
    private int _holders = 1;

    public CurrentRelease Current { get; } = current;

    public Shelf Shelf { get; } = shelf;

    public ReleaseIndex Index { get; } = index;

    public ISearchIndex Api { get; } = api;

    public LocalTables Tables { get; } = tables;

    /// <summary>The runs whose counts had to be worked out again, by id. That is done once.</summary>
    public ConcurrentDictionary<string, RunReport> Recounted { get; } = [];

    public Release Release => Current.Release;

    public ILake Lake => Shelf.Lake;

    /// <summary>Only for one who holds it already.</summary>
    public ServedRelease Hold()
    {
        Interlocked.Increment(ref _holders);
        return this;
    }

    /// <summary>Null if no business has, or ever had, such a reference.</summary>
    public async Task<Explanation?> ExplainAsync(List<Reading> readings, CancellationToken cancel)
    {
        try
        {
            return await Explainer.FindAsync(Shelf, Current, readings, cancel);
        }
        catch (Exception error) when (error is BiException or IOException)
        {
            // A run may prune this release while the next one is still being indexed. That one can explain as well.
            var latest = await ReleaseCatalog.CurrentAsync(Lake, cancel);
            if (latest.Release.RunId == Release.RunId)
            {
                throw;
            }

            return await Explainer.FindAsync(Shelf, latest, readings, cancel);
        }
    }

    /// <summary>Does the checking and sifting that the first business's page would otherwise wait for.</summary>
    public async Task WarmAsync(CancellationToken cancel)
    {
        try
        {
            await SourceRecords.ReadAsync(Shelf, Release, _ => ["0"], cancel);
            foreach (var typed in Index.Ubrns.Take(1).Select(ubrn => $"ubrn:{ubrn}").Append("0"))
            {
                await Explainer.FindAsync(Shelf, Current, Reading.Of(typed), cancel);
            }
        }
        catch (Exception)
        {
            // Search does not need these tables, and a request that does will say what is wrong with them.
        }
    }

    public void Dispose()
    {
        if (Interlocked.Decrement(ref _holders) == 0)
        {
            Index.Dispose();
            Tables.Dispose();
        }
    }
}
