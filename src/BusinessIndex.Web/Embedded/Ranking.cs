using System.Buffers;
using BusinessIndex.Web.Searching;
using Lucene.Net.Index;
using Lucene.Net.Search;

namespace BusinessIndex.Web.Embedded;

/// <summary>Hears every hit of one search: it counts them, filters them and keeps the best.</summary>
internal sealed class Ranking : ICollector, IDisposable
{
    private const byte Allowed = 1;
    private const byte Refused = 2;

    private readonly Search _search;
    private readonly int _wanted;
    private readonly Cards _cards;
    private readonly Deadline _deadline;
    private readonly NamePrint _typed;
    private readonly NamePrint _other;
    private readonly Cells? _cells;
    private readonly int[] _hitsByCell = [];
    private readonly byte[] _verdictByCell = [];

    // The worst is at the head, ready to make way.
    private readonly PriorityQueue<int, Rank> _best = new();
    private Rank _worst;
    private Scorer? _scorer;
    private int _firstOfSegment;

    public Ranking(Search search, Cards cards, Deadline deadline)
    {
        _search = search;
        _wanted = search.Offset + search.Limit;
        _cards = cards;
        _deadline = deadline;
        _other = NamePrint.Of(search.OtherName);
        _typed = search.Name.Length > 0 ? NamePrint.Of(search.Name) : _other;
        if (search.Choices is not null)
        {
            _cells = new Cells(search.Choices);
            _hitsByCell = ArrayPool<int>.Shared.Rent(Cells.Count);
            _verdictByCell = ArrayPool<byte>.Shared.Rent(Cells.Count);
            Array.Clear(_hitsByCell);
        }
    }

    public long Total { get; private set; }

    public long Unfiltered { get; private set; }

    public bool AcceptsDocsOutOfOrder => true;

    public Dictionary<Facet, long[]> Counts() => _cells?.CountsOf(_hitsByCell.AsSpan(0, Cells.Count)) ?? [];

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
        ref readonly var card = ref _cards[document];
        Unfiltered++;
        if (_cells is null || CountAndFilter(card.Cell))
        {
            Total++;
            if (MayBeatWorst(card))
            {
                Offer(document, RankOf(card, document));
            }
        }
    }

    public void Dispose()
    {
        ArrayPool<int>.Shared.Return(_hitsByCell);
        ArrayPool<byte>.Shared.Return(_verdictByCell);
    }

    private bool CountAndFilter(int cell)
    {
        if (_hitsByCell[cell]++ == 0)
        {
            _verdictByCell[cell] = _cells!.Allows(cell) ? Allowed : Refused;
        }

        return _verdictByCell[cell] == Allowed;
    }

    /// <summary>Hits without scores come in order, so most can be turned away at a glance.</summary>
    private bool MayBeatWorst(in Card card)
    {
        if (_scorer is not null || _best.Count < _wanted)
        {
            return true;
        }

        var isNearer = DistanceOf(card) < _worst.Distance;
        return _typed.Length > 0 && (isNearer || LikenessOf(card) > _worst.Likeness);
    }

    private Rank RankOf(in Card card, int document)
    {
        var score = _scorer?.GetScore() ?? 0;
        if (_typed.Length == 0)
        {
            return new Rank(Likeness.Other, score, Distance: 0, document);
        }

        return new Rank(LikenessOf(card), score, DistanceOf(card), document);
    }

    private int DistanceOf(in Card card) => Math.Abs(card.Name.Length - _typed.Length);

    private Likeness LikenessOf(in Card card)
    {
        if (_other.Length > 0 && card.Name.Hash == _other.Hash)
        {
            return card.Name.AsWritten == _other.AsWritten ? Likeness.AsWritten : Likeness.SameName;
        }

        if (card.Name.Hash == _typed.Hash)
        {
            return card.Name.AsWritten == _typed.AsWritten ? Likeness.AsWritten : Likeness.SameName;
        }

        if (card.Style == _typed.Hash)
        {
            return Likeness.SameStyle;
        }

        var startsAlike = !_search.IsScored && (card.Name.Start & _typed.StartMask) == _typed.Start;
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
