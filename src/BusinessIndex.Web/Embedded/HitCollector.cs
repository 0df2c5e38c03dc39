using BusinessIndex.Web.Searching;
using Lucene.Net.Index;
using Lucene.Net.Search;

namespace BusinessIndex.Web.Embedded;

/// <summary>Hears every hit of one search: it counts them, filters them and keeps the best.</summary>
internal sealed class HitCollector : ICollector
{
    private readonly Search _search;
    private readonly int _wanted;
    private readonly MappedArray<DocumentSummary> _summaries;
    private readonly Deadline _deadline;
    private readonly NameFingerprint _typed;
    private readonly NameFingerprint _other;
    private readonly FacetCounts? _facets;

    // The worst is at the head, ready to make way.
    private readonly PriorityQueue<int, Rank> _best = new();
    private Rank _worst;
    private Scorer? _scorer;
    private int _firstOfSegment;

    public HitCollector(Search search, MappedArray<DocumentSummary> summaries, FacetCounts? facets, Deadline deadline)
    {
        _search = search;
        _wanted = search.Offset + search.Limit;
        _summaries = summaries;
        _deadline = deadline;
        _other = NameFingerprint.Of(search.OtherName);
        _typed = search.Name.Length > 0 ? NameFingerprint.Of(search.Name) : _other;
        _facets = facets;
    }

    public long Total { get; private set; }

    public long Unfiltered { get; private set; }

    public bool AcceptsDocsOutOfOrder => true;

    /// <summary>The documents of the page that was asked for, best first.</summary>
    public IEnumerable<int> Page() =>
        _best.UnorderedItems.OrderByDescending(item => item.Priority).Skip(_search.Offset).Select(item => item.Element);

    public void SetScorer(Scorer scorer) => _scorer = _search.IsScored ? scorer : null;

    public void SetNextReader(AtomicReaderContext context)
    {
        _deadline.Check();
        _firstOfSegment = context.DocBase;
    }

    public void Collect(int doc)
    {
        _deadline.Step();
        var document = _firstOfSegment + doc;
        Unfiltered++;
        if (_facets is null || _facets.CountAndFilter(document))
        {
            Total++;
            ref readonly var summary = ref _summaries[document];
            if (MayBeatWorst(summary))
            {
                Offer(document, RankOf(summary, document));
            }
        }
    }

    /// <summary>Hits without scores come in order, so most can be turned away at a glance.</summary>
    private bool MayBeatWorst(in DocumentSummary summary)
    {
        if (_scorer is not null || _best.Count < _wanted)
        {
            return true;
        }

        var isNearer = DistanceOf(summary) < _worst.Distance;
        return _typed.Length > 0 && (isNearer || LikenessOf(summary) > _worst.Likeness);
    }

    private Rank RankOf(in DocumentSummary summary, int document)
    {
        var score = _scorer?.GetScore() ?? 0;
        if (_typed.Length == 0)
        {
            return new Rank(Likeness.Other, score, Distance: 0, document);
        }

        return new Rank(LikenessOf(summary), score, DistanceOf(summary), document);
    }

    private int DistanceOf(in DocumentSummary summary) => Math.Abs(summary.Name.Length - _typed.Length);

    private Likeness LikenessOf(in DocumentSummary summary)
    {
        if (_other.Length > 0 && summary.Name.Hash == _other.Hash)
        {
            return summary.Name.AsWritten == _other.AsWritten ? Likeness.AsWritten : Likeness.SameName;
        }

        if (summary.Name.Hash == _typed.Hash)
        {
            return summary.Name.AsWritten == _typed.AsWritten ? Likeness.AsWritten : Likeness.SameName;
        }

        if (summary.Style == _typed.Hash)
        {
            return Likeness.SameStyle;
        }

        var startsAlike = !_search.IsScored && (summary.Name.Start & _typed.StartMask) == _typed.Start;
        return startsAlike ? Likeness.SameStart : Likeness.Other;
    }

    private void Offer(int document, Rank rank)
    {
        if (_best.Count < _wanted)
        {
            _best.Enqueue(document, rank);
        }
        else if (_best.Count > 0 && rank.CompareTo(_worst) > 0)
        {
            _best.DequeueEnqueue(document, rank);
        }
        else
        {
            return;
        }

        _best.TryPeek(out _, out _worst);
    }

    private enum Likeness
    {
        Other,
        SameStart,
        SameStyle,
        SameName,
        AsWritten,
    }

    /// <summary>Greater is better.</summary>
    /// <param name="Distance">How far the name's length is from that of the typed one.</param>
    private readonly record struct Rank(Likeness Likeness, float Score, int Distance, int Document) : IComparable<Rank>
    {
        public int CompareTo(Rank other)
        {
            if (Likeness != other.Likeness)
            {
                return Likeness - other.Likeness;
            }

            if (Score != other.Score)
            {
                return Score.CompareTo(other.Score);
            }

            return Distance != other.Distance ? other.Distance - Distance : other.Document - Document;
        }
    }
}
