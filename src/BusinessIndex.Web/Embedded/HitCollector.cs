using BusinessIndex.Web.Searching;
using Lucene.Net.Index;
using Lucene.Net.Search;

namespace BusinessIndex.Web.Embedded;

/// <summary>Hears every hit of one search: it counts them, filters them and keeps the best.</summary>
/// <remarks>Hits are taken in blocks, which each facet can count in one tight loop.</remarks>
internal sealed class HitCollector : ICollector
{
    private const int BlockSize = 1024;

    private readonly int[] _block = new int[BlockSize];
    private readonly float[] _scores = new float[BlockSize];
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
    private int _inBlock;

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
        _scores[_inBlock] = _scorer?.GetScore() ?? 0;
        _block[_inBlock++] = _firstOfSegment + doc;
        if (_inBlock == BlockSize)
        {
            EndBlock();
        }
    }

    /// <summary>Call it after the last hit too.</summary>
    public void EndBlock()
    {
        Span<byte> refusals = stackalloc byte[_inBlock];
        _facets?.FilterAndCount(_block.AsSpan(0, _inBlock), refusals);
        Unfiltered += _inBlock;
        Total += refusals.Count((byte)0);
        var summaries = _summaries.Values;
        for (var at = 0; at < refusals.Length; at++)
        {
            ref readonly var summary = ref summaries[_block[at]];
            if (MayBeatWorst(summary) && refusals[at] == 0)
            {
                Offer(_block[at], RankOf(summary, _block[at], _scores[at]));
            }
        }

        _inBlock = 0;
    }

    /// <summary>Hits without scores come in order, so most can be turned away at a glance.</summary>
    private bool MayBeatWorst(in DocumentSummary summary)
    {
        if (_scorer is not null || _best.Count < _wanted)
        {
            return true;
        }

        return _typed.Length > 0 && (DistanceOf(summary) < _worst.Distance || LikenessOf(summary) > _worst.Likeness);
    }

    private Rank RankOf(in DocumentSummary summary, int document, float score)
    {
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
