using System.Globalization;
using System.Text;
using BusinessIndex.Lakes;
using BusinessIndex.Likeness;
using BusinessIndex.Sources;
using BusinessIndex.Tables;

namespace BusinessIndex.Linking;

/// <summary>
/// The pairs that were left apart but may be one, for a person to rule on. Filled in, it is a file of rulings.
/// </summary>
internal static class ReviewList
{
    private const int MostPairs = 100_000;

    private const string Headings = "kind1,ref1,kind2,ref2,name1,name2,address1,address2,probability,evidence,ruling";

    private static readonly Fact[] AddressFacts =
    [
        Fact.Address1,
        Fact.Address2,
        Fact.Address3,
        Fact.Address4,
        Fact.Address5,
        Fact.PostCode,
    ];

    /// <summary>The ruling is the last column, whatever a spreadsheet has made of the quotes and commas.</summary>
    public static bool HasRulings(IEnumerable<string> lines) =>
        lines.FirstOrDefault("").TrimEnd('"').EndsWith("ruling", StringComparison.OrdinalIgnoreCase)
        && lines.Skip(1).Any(line => line.TrimEnd('"', ' ') is [.., not (',' or ';' or '\t')]);

    /// <summary>Returns warnings.</summary>
    /// <param name="pairs">The likeliest first.</param>
    public static async Task<IReadOnlyList<string>> WriteAsync(
        ILake lake,
        string path,
        IReadOnlyList<RecordPart> parts,
        RecordReferences references,
        List<Claim> pairs,
        CancellationToken cancel
    )
    {
        var listed = pairs[..Math.Min(pairs.Count, MostPairs)];
        var wanted = listed.SelectMany(pair => new[] { pair.Seeker, pair.Target }).ToHashSet();
        var records = await DescribeAsync(lake, parts, wanted, cancel);
        await lake.WriteAsync(
            path,
            stream =>
            {
                Write(new CsvWriter(stream), listed, references, records);
                return Task.CompletedTask;
            },
            cancel
        );
        if (listed.Count == pairs.Count)
        {
            return [];
        }

        return
        [
            $"Linking: the review list holds the likeliest {Figures.Count(MostPairs)} of "
                + $"{Figures.Count(pairs.Count)} pairs. Raise link.review-from for a shorter list.",
        ];
    }

    private static void Write(
        CsvWriter csv,
        List<Claim> pairs,
        RecordReferences references,
        Dictionary<int, Description> records
    )
    {
        csv.WriteRow(Headings.Split(','));
        foreach (var pair in pairs)
        {
            var one = references.KeyOf(pair.Seeker);
            var other = references.KeyOf(pair.Target);
            var probability = EvidenceTable.Thousandths(pair.Probability) / 1000.0;
            csv.WriteRow(
                RecordIds.SourceOf(one.Kind).Name,
                one.Reference,
                RecordIds.SourceOf(other.Kind).Name,
                other.Reference,
                records[pair.Seeker].Name,
                records[pair.Target].Name,
                records[pair.Seeker].Address,
                records[pair.Target].Address,
                probability.ToString("0.000", CultureInfo.InvariantCulture),
                Resemblance.FromCode(pair.ResemblanceCode).ToString(),
                ""
            );
        }

        csv.Flush();
    }

    private static async Task<Dictionary<int, Description>> DescribeAsync(
        ILake lake,
        IReadOnlyList<RecordPart> parts,
        HashSet<int> wanted,
        CancellationToken cancel
    )
    {
        var records = new Dictionary<int, Description>();
        var facts = new FactRecord();
        var id = 0;
        await foreach (var batch in lake.ReadAsync([.. parts.Select(part => part.Facts)], ["record"], cancel))
        {
            for (var row = 0; row < batch[0].Rows; row++, id++)
            {
                if (wanted.Contains(id))
                {
                    records[id] = Describe(facts.Unpack(batch[0].Text(row)));
                }
            }
        }

        return records;
    }

    private static Description Describe(FactRecord facts)
    {
        var name = Text(Fact.Style) == "" ? Text(Fact.Name) : $"{Text(Fact.Name)} T/A {Text(Fact.Style)}";
        return new Description(name, string.Join(", ", AddressFacts.Select(Text).Where(line => line != "")));

        string Text(Fact fact) => Encoding.UTF8.GetString(facts[fact]);
    }

    private sealed record Description(string Name, string Address);
}
