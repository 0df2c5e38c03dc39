using System.Text;
using BusinessIndex.Changes;
using BusinessIndex.Entries;
using BusinessIndex.Lakes;
using BusinessIndex.Tables;

namespace BusinessIndex.Comparing;

/// <summary>A table in the feed's form, stored or worked out, and the ways to read it for people.</summary>
internal sealed record ChangeSet(ILake Lake, IReadOnlyList<string> Parts)
{
    private static readonly IReadOnlyList<Field> Fields = EntrySchema.Allowing(Outlets.ChangesCsv, ChangeSchema.Fields);
    private static readonly List<string> Names = [.. Field.NamesOf(Fields)];
    private static readonly int Ubrn = Names.IndexOf("UBRN");
    private static readonly int Change = Names.IndexOf("Change");
    private static readonly int Rule = Names.IndexOf("Rule");
    private static readonly int Successor = Names.IndexOf("Successor");
    private static readonly int Parent = Names.IndexOf("Parent");
    private static readonly byte[] Changed = Encoding.UTF8.GetBytes(ChangeSchema.Changed);

    /// <summary>For net changes, the feeds that have the rules of the changed rows.</summary>
    public IReadOnlyList<IReadOnlyList<string>>? FeedsBetween { get; init; }

    /// <summary>The lowest UBRN of each kind of change. It reads no further than it must to find so many.</summary>
    public async Task<Dictionary<string, long>> FindExamplesAsync(int kinds, CancellationToken cancel)
    {
        var examples = new Dictionary<string, long>();
        await foreach (var batch in Lake.ReadAsync(Parts, Names[..(Parent + 1)], cancel))
        {
            for (var row = 0; row < batch[Ubrn].Rows; row++)
            {
                examples.TryAdd(KindOf(batch, row), batch[Ubrn].Number(row));
            }

            if (examples.Count >= kinds)
            {
                break;
            }
        }

        return examples;
    }

    /// <summary>Every row and column, written as the extracts are.</summary>
    public async Task WriteCsvAsync(Stream stream, CancellationToken cancel)
    {
        await using var rules = new KeptRules();
        await rules.OpenAsync(Lake, FeedsBetween ?? [], cancel);
        var csv = new CsvWriter(stream);
        csv.WriteRow(Names);
        await foreach (var batch in Lake.ReadStoredAsync(Parts, Fields, cancel))
        {
            for (var row = 0; row < batch[Ubrn].Rows; row++)
            {
                var lacksRule = FeedsBetween is not null && batch[Change].Text(row).SequenceEqual(Changed);
                var rule = lacksRule ? await rules.FindAsync(batch[Ubrn].Number(row)) ?? "" : null;
                WriteRow(csv, batch, row, rule);
            }
        }

        csv.Flush();
    }

    /// <param name="rule">What to write in place of the row's own rule, if anything.</param>
    private static void WriteRow(CsvWriter csv, Column[] batch, int row, string? rule)
    {
        for (var column = 0; column < batch.Length; column++)
        {
            if (column == Rule && rule is not null)
            {
                csv.Write(Encoding.UTF8.GetBytes(rule));
            }
            else
            {
                csv.Write(batch[column], row);
            }
        }

        csv.EndRow();
    }

    private static string KindOf(Column[] batch, int row) =>
        batch[Change].TextOrNull(row) switch
        {
            ChangeSchema.New => batch[Parent].IsNull(row) ? "births" : "splits",
            ChangeSchema.Retired => batch[Successor].IsNull(row) ? "deaths" : "merges",
            var change => change!,
        };
}
