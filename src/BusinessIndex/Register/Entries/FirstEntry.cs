using System.Text;
using BusinessIndex.Lakes;
using BusinessIndex.Runs;
using BusinessIndex.Tables;
using BusinessIndex.Ubrns;
using BusinessIndex.Values;

namespace BusinessIndex.Entries;

/// <summary>Finds out whether a delivery gives any entry, before numbers are reserved for one that does not.</summary>
internal static class FirstEntry
{
    /// <summary>Takes the packed <c>links</c>, and the facts by the names that build.sql knows them by.</summary>
    public static readonly Step<TablePaths, bool> Find = new("FindFirstEntry", FindAsync);

    // In a sound delivery the first few links find a record. Only a wrong one is read to its end.
    private const int FirstSample = 5_000;
    private const int LargestSample = 500_000;

    private static readonly Dictionary<ReferenceKind, string> FactTables = new()
    {
        [ReferenceKind.Company] = "company_facts",
        [ReferenceKind.Vat] = "vat_facts",
        [ReferenceKind.Paye] = "paye_facts",
    };

    private static async Task<bool> FindAsync(Workspace workspace, TablePaths tables, CancellationToken cancel)
    {
        var lake = workspace.Lake;
        await using var links = await RowCursor.OpenAsync(lake, tables["links"], ["contents"], cancel);
        for (var size = FirstSample; links.HasRow; size = LargestSample)
        {
            var sample = FactTables.Keys.ToDictionary(kind => kind, _ => new HashSet<string>());
            for (var taken = 0; taken < size && links.HasRow; taken++, await links.NextAsync())
            {
                AddReferences(sample, links.Columns[0].Text(links.Row));
            }

            foreach (var (kind, wanted) in sample.Where(some => some.Value.Count > 0))
            {
                if (await HasAnyAsync(lake, tables[FactTables[kind]], wanted, cancel))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static void AddReferences(Dictionary<ReferenceKind, HashSet<string>> sample, ReadOnlySpan<byte> contents)
    {
        for (var link = new PackedLink(contents); link.Next(); )
        {
            sample[link.Kind].Add(Encoding.UTF8.GetString(link.Reference));
        }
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
