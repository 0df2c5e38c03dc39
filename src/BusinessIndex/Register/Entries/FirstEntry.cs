using System.Text;
using BusinessIndex.Lakes;
using BusinessIndex.Runs;
using BusinessIndex.Tables;
using BusinessIndex.Ubrns;
using BusinessIndex.Values;

namespace BusinessIndex.Entries;

/// <param name="Links">Packed.</param>
/// <param name="Facts">By the names that build.sql knows them by.</param>
internal sealed record FirstEntryInput(IReadOnlyList<string> Links, TablePaths Facts);

/// <summary>Finds out whether a delivery gives any entry, before numbers are reserved for one that does not.</summary>
internal static class FirstEntry
{
    public static readonly Step<FirstEntryInput, bool> Find = new("FindFirstEntry", FindAsync);

    // In a sound delivery the first few references find a record. Only a wrong one is read to its end.
    private const int FirstSample = 10_000;
    private const int LargestSample = 1_000_000;

    private static readonly Dictionary<ReferenceKind, string> FactTables = new()
    {
        [ReferenceKind.Company] = "company_facts",
        [ReferenceKind.Vat] = "vat_facts",
        [ReferenceKind.Paye] = "paye_facts",
    };

    private static async Task<bool> FindAsync(Workspace workspace, FirstEntryInput input, CancellationToken cancel)
    {
        var lake = workspace.Lake;
        await using var links = await RowCursor.OpenAsync(lake, input.Links, ["contents"], cancel);
        for (var size = FirstSample; links.HasRow; size = LargestSample)
        {
            var sample = FactTables.Keys.ToDictionary(kind => kind, _ => new HashSet<string>());
            for (var taken = 0; taken < size && links.HasRow; await links.NextAsync())
            {
                taken += AddReferences(sample, links.Bytes("contents"));
            }

            foreach (var (kind, wanted) in sample.Where(some => some.Value.Count > 0))
            {
                if (await HasAnyAsync(lake, input.Facts[FactTables[kind]], wanted, cancel))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Returns how many the link has.</summary>
    private static int AddReferences(Dictionary<ReferenceKind, HashSet<string>> sample, ReadOnlySpan<byte> contents)
    {
        var count = 0;
        for (var link = new PackedLink(contents); link.Next(); count++)
        {
            sample[link.Kind].Add(Encoding.UTF8.GetString(link.Reference));
        }

        return count;
    }

    private static async Task<bool> HasAnyAsync(
        ILake lake,
        IReadOnlyList<string> facts,
        HashSet<string> wanted,
        CancellationToken cancel
    )
    {
        await using var records = await RowCursor.OpenAsync(lake, facts, ["ref"], cancel);
        while (records.HasRow && !wanted.Contains(records.Text("ref")!))
        {
            await records.NextAsync();
        }

        return records.HasRow;
    }
}
