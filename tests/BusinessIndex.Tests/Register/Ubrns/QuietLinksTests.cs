using System.Text;
using System.Text.Json;
using BusinessIndex.Links;
using BusinessIndex.Tables;
using BusinessIndex.Ubrns;

namespace BusinessIndex.Tests.Ubrns;

public sealed class QuietLinksTests : LakeTest
{
    /// <summary>So small that a table has several batches, and the first supplied UBRN comes in a later one.</summary>
    private static readonly TableStyle SmallGroups = TableStyle.Fast with { RowGroupRows = 50 };

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task A_link_is_quiet_if_it_is_unchanged_and_shares_nothing(int seed)
    {
        var random = new Random(seed);
        var live = Enumerable.Range(1, 300).Select(ubrn => RandomLink(random) with { Ubrn = ubrn }).ToList();
        live.Add(live[0] with { Ubrn = 301 });
        live.Add(new Link(Ubrn: 302, Vat: [], Paye: []));
        Link[] delivered =
        [
            .. live[..^2].Where(_ => random.Next(8) > 0),
            .. Enumerable.Range(0, 40).Select(_ => RandomLink(random)),
        ];
        random.Shuffle(delivered);
        delivered = [.. delivered.Select((link, position) => link with { Ubrn = Supplied(link, position, random) })];

        var liveLinks = await HoldLiveAsync(live);
        var deliveredLinks = await HoldDeliveredAsync(delivered);
        var quiet = QuietLinks.Find(liveLinks, deliveredLinks, new ReferenceHolders(deliveredLinks.Contents));

        var settled = live.Where(link => IsQuiet(link, live, delivered)).ToList();
        Assert.InRange(settled.Count, 50, 250);
        Assert.Equal(PositionsOf(live, link => !settled.Contains(link)), quiet.OtherLive());
        Assert.Equal(PositionsOf(delivered, link => !settled.Any(link.HasContentsOf)), quiet.OtherDelivered());
    }

    private static bool IsQuiet(Link link, List<Link> live, Link[] delivered)
    {
        var heirs = delivered.Where(link.SharesWith).ToList();
        var isAlone = live.Count(link.SharesWith) == 1 && heirs.Count == 1;
        return isAlone && heirs[0].HasContentsOf(link) && (heirs[0].Ubrn ?? link.Ubrn) == link.Ubrn;
    }

    /// <summary>The first links carry none. Of the rest, some carry their own and some another's.</summary>
    private static long? Supplied(Link link, int position, Random random) =>
        (position < 120 ? 0 : random.Next(6)) switch
        {
            1 => link.Ubrn,
            2 => random.Next(1, 300),
            _ => null,
        };

    /// <summary>Both kinds draw on the same texts, which must not be taken for one reference.</summary>
    private static Link RandomLink(Random random)
    {
        return new Link(Ubrn: null, Vat: Some(1 + random.Next(2)), Paye: Some(random.Next(2)));

        string[] Some(int count) =>
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(_ => $"{random.Next(1000, 4000)}")
                    .Distinct()
                    .Order(StringComparer.Ordinal),
            ];
    }

    private static IEnumerable<int> PositionsOf(IEnumerable<Link> links, Func<Link, bool> isWanted) =>
        links.Index().Where(link => isWanted(link.Item)).Select(link => link.Index);

    private async Task<LiveLinks> HoldLiveAsync(List<Link> links)
    {
        await WriteAsync("live.parquet", LinkSchema.Live, links, (table, link) =>
        {
            var row = new
            {
                UBRN = link.Ubrn,
                VAT = link.Vat,
                PAYE = link.Paye,
            };
            EntryFile.AddRow(table.Columns, JsonSerializer.SerializeToNode(row)!);
            table.EndRow();
        });
        return await LiveLinks.ReadAsync(Lake.Lake, ["live.parquet"], default);
    }

    private async Task<DeliveredLinks> HoldDeliveredAsync(Link[] links)
    {
        await WriteAsync("delivered.parquet", PackedLinkWriter.Fields, links, (table, link) =>
        {
            var contents = new LinkContents();
            Array.ForEach(link.Vat, reference => contents.Vat.Add(Encoding.UTF8.GetBytes(reference)));
            Array.ForEach(link.Paye, reference => contents.Paye.Add(Encoding.UTF8.GetBytes(reference)));
            new PackedLinkWriter(table).Add(seq: table.Rows, supplied: link.Ubrn, contents);
        });
        return await DeliveredLinks.ReadAsync(Lake.Lake, ["delivered.parquet"], default);
    }

    private Task<long> WriteAsync(
        string path,
        IReadOnlyList<Field> fields,
        IEnumerable<Link> links,
        Action<TableWriter, Link> add
    )
    {
        return TableWriter.WriteAsync(Lake.Lake, path, fields, SmallGroups, Fill, default);

        Task Fill(TableWriter table)
        {
            foreach (var link in links)
            {
                add(table, link);
            }

            return Task.CompletedTask;
        }
    }

    private sealed record Link(long? Ubrn, string[] Vat, string[] Paye)
    {
        public bool SharesWith(Link other) => Vat.Intersect(other.Vat).Any() || Paye.Intersect(other.Paye).Any();

        public bool HasContentsOf(Link other) => Vat.SequenceEqual(other.Vat) && Paye.SequenceEqual(other.Paye);
    }
}
