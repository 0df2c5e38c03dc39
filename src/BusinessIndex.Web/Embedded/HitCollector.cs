using System.Text;
using BusinessIndex.Searches;
using BusinessIndex.Web.Lookups;
using BusinessIndex.Web.Searching;
using Lucene.Net.Index;
using Lucene.Net.Search;

namespace BusinessIndex.Web.Embedded;

/// <summary>
/// Counts the hits of one query and keeps the best: those with the very name, then by score, then the shorter name.
/// </summary>
internal sealed class HitCollector : ICollector
{
    private const int LongestName = 255;
    private const int StepsOfScore = 16;
    private const int HighestScore = 1 << 21;

    private readonly ReleaseIndex _index;
    private readonly Search _search;
    private readonly Deadline _deadline;
    private readonly NameRanking _ranking;
    private readonly byte[] _sameName;
    private readonly Leaders _best;
    private Scorer _scorer = null!;
    private int _firstOfSegment;

    public HitCollector(ReleaseIndex index, Search search, Deadline deadline)
    {
        var typed = new TypedName(search.Name);
        _index = index;
        _search = search;
        _deadline = deadline;
        _ranking = new NameRanking(typed);
        _sameName = Encoding.UTF8.GetBytes(PackedName.MarkOf(typed.Folded));
        _best = new Leaders(search.Offset + search.Limit);
    }

    public long Total => _best.Count;

    public bool AcceptsDocsOutOfOrder => true;

    /// <summary>The rows of the page that was asked for, best first.</summary>
    public IEnumerable<int> Page() => _best.InOrder().Skip(_search.Offset).Select(hit => (int)hit.Id);

    public void SetScorer(Scorer scorer) => _scorer = scorer;

    public void SetNextReader(AtomicReaderContext context)
    {
        _deadline.Check();
        _firstOfSegment = context.DocBase;
    }

    public void Collect(int doc)
    {
        _deadline.Step();
        var row = _index.RowOf(_firstOfSegment + doc);
        if (row != ReleaseIndex.NoRow)
        {
            _best.Offer(
                new Ranked(_search.Name.Length == 0 ? OrderOf(nameLength: 0) : OrderOf(_index.Names[row]), row)
            );
        }
    }

    private int OrderOf(ReadOnlySpan<byte> names)
    {
        var rank = names.IndexOf(_sameName) < 0 ? NameRank.None : _ranking.Rank(Encoding.UTF8.GetString(names));
        return rank is { Fit: <= Fit.Same, Kind: <= NameKind.Style }
            ? int.MinValue + rank.Order
            : OrderOf(Math.Clamp(names.IndexOf((byte)PackedName.EndOfSpelling), 0, LongestName));
    }

    private int OrderOf(int nameLength)
    {
        var score = (int)Math.Min(MathF.Round(StepsOfScore * _scorer.GetScore()), HighestScore);
        return nameLength - (score * (LongestName + 1));
    }
}
