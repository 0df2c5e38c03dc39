using System.Globalization;
using System.Text;
using BusinessIndex.Lakes;
using BusinessIndex.Lists;
using BusinessIndex.Sources;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Linking;

/// <summary>
/// The pairs for a person to rule on, as CSV and as a workbook. Filled in, either is a file of rulings.
/// </summary>
/// <param name="unlike">Pairs that a key or last month puts together. They are listed however long the list is.</param>
/// <param name="apart">Pairs that were left apart, but may be one business.</param>
internal sealed class ReviewList(RecordReferences references, List<Doubt> unlike, IEnumerable<Doubt> apart)
{
    public const string Workbook = "review.xlsx";

    public static readonly string[] Headings =
        "kind1,ref1,kind2,ref2,name1,name2,address1,address2,probability,evidence,ruling".Split(',');

    private const int MostPairs = 100_000;
    private const int LongestText = 1000;

    private static readonly Fact[] AddressFacts =
    [
        Fact.Address1,
        Fact.Address2,
        Fact.Address3,
        Fact.Address4,
        Fact.Address5,
        Fact.PostCode,
    ];

    private readonly List<Doubt> _doubts =
    [
        .. unlike.Concat(LikeliestFirst(apart)).DistinctBy(doubt => (doubt.Claim.Seeker, doubt.Claim.Target)),
    ];

    public int Count => _doubts.Count;

    /// <param name="path">The lake path of the list as CSV.</param>
    public static string WorkbookBeside(string path) => path[..^Layout.Review.Length] + Workbook;

    /// <summary>Returns warnings.</summary>
    public async Task<IReadOnlyList<string>> WriteAsync(
        ILake lake,
        string path,
        IReadOnlyList<RecordPart> parts,
        CancellationToken cancel
    )
    {
        var listed = LikeliestFirst(_doubts.Take(MostPairs)).ToList();
        var wanted = listed.SelectMany(doubt => new[] { doubt.Claim.Seeker, doubt.Claim.Target }).ToHashSet();
        var records = await DescribeAsync(lake, parts, wanted, cancel);
        var rows = listed.ConvertAll(doubt => RowOf(doubt, records));
        await lake.WriteAsync(path, stream => WriteCsvAsync(stream, rows), cancel);

        var columns = Array.ConvertAll(Headings, name => new ListColumn(
            name,
            name == "probability" ? ListType.Decimal : ListType.Text
        ));
        var table = new ListTable(columns, rows);
        await lake.WriteAsync(
            WorkbookBeside(path),
            stream => ListFormat.Xlsx.WriteAsync(table, stream, cancel),
            cancel
        );
        if (Count <= MostPairs)
        {
            return [];
        }

        return
        [
            $"Linking: the review list holds {Figures.Count(MostPairs)} of "
                + $"{Figures.Count(Count)} pairs. Raise link.review-from for a shorter list.",
        ];
    }

    private static IEnumerable<Doubt> LikeliestFirst(IEnumerable<Doubt> doubts) =>
        doubts.OrderBy(doubt => (-doubt.Claim.Odds, doubt.Claim.Seeker, doubt.Claim.Target));

    /// <summary>
    /// Without the byte-order mark of other lists, since programs read this one by its first heading.
    /// </summary>
    private static Task WriteCsvAsync(Stream stream, List<string[]> rows)
    {
        var csv = new CsvWriter(stream);
        csv.WriteRow(Headings);
        rows.ForEach(csv.WriteRow);
        csv.Flush();
        return Task.CompletedTask;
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

        // One runaway value must not be too long for a cell of the workbook.
        string Text(Fact fact) => Findings.Shorten(Encoding.UTF8.GetString(facts[fact]), LongestText);
    }

    private string[] RowOf(Doubt doubt, Dictionary<int, Description> records)
    {
        var (seeker, target, _, _) = doubt.Claim;
        var one = references.KeyOf(seeker);
        var other = references.KeyOf(target);
        var probability = Evidence.ThousandthsOf(doubt.Claim.Probability) / 1000.0;
        return
        [
            RecordIds.SourceOf(one.Kind).Name,
            one.Reference,
            RecordIds.SourceOf(other.Kind).Name,
            other.Reference,
            records[seeker].Name,
            records[target].Name,
            records[seeker].Address,
            records[target].Address,
            probability.ToString("0.000", CultureInfo.InvariantCulture),
            doubt.Words,
            "",
        ];
    }

    private sealed record Description(string Name, string Address);
}
