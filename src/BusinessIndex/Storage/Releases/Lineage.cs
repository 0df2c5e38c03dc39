namespace BusinessIndex.Releases;

/// <summary>
/// Which release was matched against which. Each run was matched against whatever was current before it.
/// </summary>
internal sealed class Lineage
{
    private readonly List<Publication> _published = [];
    private readonly Dictionary<string, Publication> _byId = [];
    private readonly Dictionary<string, string?> _parents = [];
    private readonly string _current;

    public Lineage(ReleasePointer pointer)
    {
        _current = pointer.RunId;
        string? before = null;
        foreach (var publication in pointer.History)
        {
            if (_byId.TryAdd(publication.RunId, publication))
            {
                _published.Add(publication);
                _parents[publication.RunId] = before;
            }

            before = publication.RunId;
        }
    }

    /// <summary>The published releases that did not lead to the current one, oldest first.</summary>
    public IEnumerable<string> Undone => _published.Select(one => one.RunId).Except(UpTo(_current));

    /// <summary>The last release of each month on the way to the current one, oldest first.</summary>
    public List<Publication> Standing =>
        [
            .. UpTo(_current)
                .Select(runId => _byId[runId])
                .Where(one => one.Period is not null)
                .GroupBy(one => one.Period)
                .Select(month => month.Last()),
        ];

    public string? ParentOf(string runId) => _parents[runId];

    /// <summary>The releases that led to this one, oldest first and itself last.</summary>
    public List<string> UpTo(string runId)
    {
        var line = new List<string>();
        for (var next = runId; next is not null; next = _parents[next])
        {
            line.Add(next);
        }

        line.Reverse();
        return line;
    }

    /// <summary>Of the releases that led to this one, the last of another month. It may be imported links.</summary>
    public string? BeforeMonthOf(string runId) => MonthsBefore(runId).LastOrDefault()?.Last();

    /// <summary>The releases of each earlier month on the way to this one, oldest first.</summary>
    public IEnumerable<IEnumerable<string>> MonthsBefore(string runId) =>
        UpTo(runId).GroupBy(one => _byId[one].Period).SkipLast(1);

    /// <summary>The release that a month is told against, if it follows the current one.</summary>
    public string? BeforeMonth(string period) => UpTo(_current).FindLast(runId => _byId[runId].Period != period);

    public string? StandingOf(string period) => Standing.Find(month => month.Period == period)?.RunId;

    /// <summary>The standing release of a month that somebody asked for, or for null the latest.</summary>
    public string RequireStanding(string? period)
    {
        if (Standing is not [var first, ..] months)
        {
            throw BiException.Failed(
                $"Release {_current} holds only imported links. Load a month with 'bi run DELIVERY'."
            );
        }

        return StandingOf(period ?? months[^1].Period!)
            ?? throw BiException.Usage(
                $"The register has no month '{period}'. It has {Figures.Count(months.Count, "month")}, "
                    + $"from {first.Period} to {months[^1].Period}, and 'bi runs' lists them."
            );
    }
}
