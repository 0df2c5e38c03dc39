using BusinessIndex.Lakes;
using BusinessIndex.Likeness;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Linking;

/// <summary>The lake paths of each output of link.sql, and the ids that they speak of.</summary>
internal sealed record Candidates(RecordIds Ids, TablePaths Outputs)
{
    public const string Script = "link";

    public Task<RowCursor> OpenAsync(ILake lake, string output, string[] columns, CancellationToken cancel) =>
        RowCursor.OpenAsync(lake, Outputs[output], columns, cancel);

    public async Task<Rarity> ReadRarityAsync(ILake lake, ReferenceKind among, CancellationToken cancel)
    {
        var counts = new Dictionary<long, int>();
        await foreach (var batch in lake.ReadAsync(Outputs["term_counts"], ["kind", "term", "uses"], cancel))
        {
            var kinds = batch.Named("kind");
            var terms = batch.Named("term");
            var uses = batch.Named("uses");
            for (var row = 0; row < kinds.Rows; row++)
            {
                if (kinds.Number(row) == (long)among)
                {
                    counts[terms.Number(row)] = (int)uses.Number(row);
                }
            }
        }

        return new Rarity(Ids.Count(among), counts.GetValueOrDefault);
    }
}
