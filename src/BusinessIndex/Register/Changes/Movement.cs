using BusinessIndex.Runs;

namespace BusinessIndex.Changes;

/// <summary>The five ways in which an entry comes or goes, and the words for them everywhere.</summary>
/// <param name="Key">Its name in JSON and in URLs.</param>
/// <param name="Sign">What it adds to the count of entries.</param>
internal sealed record Movement(
    string Name,
    string Title,
    string Key,
    string Meaning,
    int Sign,
    Func<ChangeCounts, long> CountIn
)
{
    public static readonly Movement Birth = new("birth", "Births", "births", "new, with no parent", +1, counts =>
        counts.Births
    );
    public static readonly Movement Split = new(
        "split",
        "Splits",
        "splits",
        "new, out of another business",
        +1,
        counts => counts.Splits
    );
    public static readonly Movement Return = new("return", "Returns", "returned", "back after a gap", +1, counts =>
        counts.Returned
    );
    public static readonly Movement Death = new("death", "Deaths", "deaths", "gone, with no successor", -1, counts =>
        counts.Deaths
    );
    public static readonly Movement Merge = new("merge", "Merges", "merges", "gone into another business", -1, counts =>
        counts.Merges
    );

    /// <summary>No movement, but it is listed beside them.</summary>
    public static readonly Movement Changed = new(
        "changed",
        "Changed",
        "changed",
        "the same UBRN, with other values",
        0,
        counts => counts.Changed
    );

    public static IReadOnlyList<Movement> Five { get; } = [Birth, Split, Return, Death, Merge];

    public static IReadOnlyList<Movement> All { get; } = [.. Five, Changed];

    /// <summary>Null if the entry neither comes nor goes.</summary>
    /// <param name="had">The month before had the entry.</param>
    /// <param name="hadEver">That month had it, or an earlier one that still stands.</param>
    /// <param name="hasKin">Its UBRN has a parent if it comes, or a successor if it goes.</param>
    public static Movement? Of(bool had, bool has, bool hadEver, bool hasKin) =>
        (had, has) switch
        {
            (false, true) when hadEver => Return,
            (false, true) => hasKin ? Split : Birth,
            (true, false) => hasKin ? Merge : Death,
            _ => null,
        };

    public static Movement Named(string name) => All.Single(movement => movement.Name == name);

    public static ChangeCounts Count(Func<Movement, long> count, IReadOnlyDictionary<string, long> columns) =>
        new(count(Birth), count(Split), count(Return), count(Death), count(Merge), count(Changed), columns);
}
