namespace BusinessIndex.Statistics;

/// <summary>A cell of a table, or a total of its row, of its column or of the whole.</summary>
internal sealed record TableCell(Category Row, Category Column, long Count);

/// <summary>
/// Moves each cell and total to one of the two multiples of 5 around it, so that the table still adds up.
/// </summary>
/// <remarks>
/// A table with its totals is a flow: the whole goes out to the rows, through their cells to the columns, and back.
/// What enters a node leaves it, so no node has just one edge that is off a multiple, and such edges form cycles.
/// Sending more round a cycle keeps every sum, and is done until one of its edges is a multiple. The direction is
/// drawn so that no cell is biased (Cox, 1987), with the table itself as the seed.
/// </remarks>
internal sealed class ControlledRounding
{
    private const int Base = 5;

    private readonly Dictionary<Node, Stack<Edge>> _edgesAt = [];
    private readonly List<Edge> _edges;
    private readonly Random _dice;

    private ControlledRounding(IReadOnlyList<TableCell> cells)
    {
        var hasColumns = cells.Any(cell => !cell.Column.IsAll);
        _edges = [.. cells.Select(cell => EdgeOf(cell, hasColumns))];
        _dice = new Random(cells.Aggregate(0, (seed, cell) => unchecked((seed * 31) + (int)cell.Count)));
        foreach (var edge in _edges)
        {
            EdgesAt(edge.From).Push(edge);
            EdgesAt(edge.To).Push(edge);
        }
    }

    /// <param name="cells">With every total. In a table of one column, each row has only its total.</param>
    public static IEnumerable<long> Round(IReadOnlyList<TableCell> cells)
    {
        var table = new ControlledRounding(cells);
        foreach (var edge in table._edges)
        {
            while (!edge.IsRound)
            {
                table.Shift(table.FindCycle(edge));
            }
        }

        return table._edges.Select(edge => edge.Count);
    }

    private static Edge EdgeOf(TableCell cell, bool hasColumns)
    {
        var row = new Node(cell.Row, IsRow: true);
        var column = new Node(cell.Column, IsRow: false);
        var whole = new Node(Category.All, IsRow: true);
        var (from, to) = (cell.Row.IsAll, cell.Column.IsAll) switch
        {
            (true, true) => (column, whole),
            (false, true) => (whole, hasColumns ? row : column),
            (true, false) => (column, column with { Category = Category.All }),
            _ => (row, column),
        };
        return new Edge(from, to) { Count = cell.Count };
    }

    private Stack<Edge> EdgesAt(Node node) => _edgesAt.TryGetValue(node, out var edges) ? edges : _edgesAt[node] = [];

    /// <summary>Walks on from an edge until it meets its own path. The cycle need not hold that edge.</summary>
    private List<Crossing> FindCycle(Edge first)
    {
        var path = new List<Crossing>();
        var reachedAfter = new Dictionary<Node, int>();
        var node = first.From;
        while (reachedAfter.TryAdd(node, path.Count))
        {
            var edge = path.Count == 0 ? first : NextEdge(node, cameBy: path[^1].Edge);
            path.Add(new Crossing(edge, Sign: edge.From == node ? 1 : -1));
            node = edge.From == node ? edge.To : edge.From;
        }

        return path[reachedAfter[node]..];
    }

    private Edge NextEdge(Node node, Edge cameBy)
    {
        var edges = _edgesAt[node];
        while (edges.Peek().IsRound)
        {
            edges.Pop();
        }

        if (edges.Peek() != cameBy)
        {
            return edges.Peek();
        }

        edges.Pop();
        var next = NextEdge(node, cameBy);
        edges.Push(cameBy);
        return next;
    }

    private void Shift(List<Crossing> cycle)
    {
        var forwards = cycle.Min(crossing => crossing.Edge.RoomTo(crossing.Sign));
        var backwards = cycle.Min(crossing => crossing.Edge.RoomTo(-crossing.Sign));
        var amount = _dice.Next(forwards + backwards) < backwards ? forwards : -backwards;
        cycle.ForEach(crossing => crossing.Edge.Count += crossing.Sign * amount);
    }

    private readonly record struct Node(Category Category, bool IsRow);

    /// <param name="Sign">1 along the edge, and -1 against it.</param>
    private readonly record struct Crossing(Edge Edge, int Sign);

    private sealed class Edge(Node from, Node to)
    {
        public Node From => from;

        public Node To => to;

        public long Count { get; set; }

        public bool IsRound => Count % Base == 0;

        /// <summary>How far it is from the multiple above, or for -1 from the one below.</summary>
        public int RoomTo(int sign) => (int)(sign > 0 ? Base - (Count % Base) : Count % Base);
    }
}
