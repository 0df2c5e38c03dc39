using BusinessIndex.Lists;

namespace BusinessIndex.Statistics;

/// <summary>One cell of a sample's design. Bounds are inclusive.</summary>
/// <param name="Type">C takes the whole cell, U none of it, and P <paramref name="Wanted"/> from <paramref name="Start"/>.</param>
/// <param name="Industries">Null, like <paramref name="Jobs"/>, if the frame says which cell each business is in.</param>
internal sealed record DesignCell(long Number, char Type, Bounds? Industries, Bounds? Jobs, decimal Start, long Wanted);

internal sealed record Bounds(decimal Lower, decimal Upper)
{
    public bool Overlaps(Bounds other) => Lower <= other.Upper && other.Lower <= Upper;
}

/// <summary>Reads a sample's design, in ONS's form.</summary>
internal sealed class Design(ListReader list, bool needsBounds)
{
    public const string CellHeading = "cell_no";

    private readonly Dictionary<string, int> _columns = Headings
        .Where(heading =>
            needsBounds
            || !(
                heading.StartsWith("lower", StringComparison.Ordinal)
                || heading.StartsWith("upper", StringComparison.Ordinal)
            )
        )
        .ToDictionary(heading => heading, heading => list.Require(heading));

    public static IReadOnlyList<string> Headings { get; } =
    [CellHeading, "seltype", "lower_class", "upper_class", "lower_size", "upper_size", "prn_start", "no_reqd"];

    public async Task<List<DesignCell>> ReadAsync(CancellationToken cancel)
    {
        var cells = new List<DesignCell>();
        await foreach (var row in list.ReadAsync(cancel))
        {
            var cell = CellOf(row);
            if (cells.Exists(other => other.Number == cell.Number))
            {
                throw row.Refusal($"cell {cell.Number} is there twice. Give each cell a number of its own.");
            }

            if (needsBounds && cells.Find(other => Overlap(cell, other)) is { } overlapped)
            {
                throw row.Refusal(
                    $"cell {cell.Number} overlaps cell {overlapped.Number}, so a business could be in both. Change their bounds, which are inclusive."
                );
            }

            cells.Add(cell);
        }

        return cells.Count > 0
            ? cells
            : throw BiException.Refused($"{list.Name} has no cells. Give it a row for each.");
    }

    private static bool Overlap(DesignCell one, DesignCell other) =>
        one.Industries!.Overlaps(other.Industries!) && one.Jobs!.Overlaps(other.Jobs!);

    private DesignCell CellOf(ListRow row)
    {
        if (row.Fault is not null)
        {
            throw row.Refusal($"{row.Fault}. Mend it, and try again.");
        }

        var typed = row.Code(_columns["seltype"]);
        if (typed?.ToUpperInvariant() is not [('C' or 'P' or 'U') and var type])
        {
            throw row.Refusal(
                $"seltype is '{typed}'. Write C for the whole cell, P for a sample of it, or U for none."
            );
        }

        var start = type == 'P' ? Number(row, "prn_start") : 0;
        if (start > 1)
        {
            throw row.Refusal($"prn_start is {start}. Give a number from 0 to 1.");
        }

        var wanted = type == 'P' ? WholeNumber(row, "no_reqd") : 0;
        return new DesignCell(
            WholeNumber(row, CellHeading),
            type,
            BoundsOf(row, "class"),
            BoundsOf(row, "size"),
            start,
            wanted
        );
    }

    private Bounds? BoundsOf(ListRow row, string what)
    {
        if (!needsBounds)
        {
            return null;
        }

        var bounds = new Bounds(Number(row, $"lower_{what}"), Number(row, $"upper_{what}"));
        return bounds.Lower <= bounds.Upper
            ? bounds
            : throw row.Refusal($"lower_{what} is above upper_{what}. Swap them.");
    }

    private decimal Number(ListRow row, string heading) =>
        row.Number(_columns[heading]) is >= 0 and var number
            ? number
            : throw row.Refusal($"{heading} is blank or below 0. Give it a number.");

    private long WholeNumber(ListRow row, string heading) =>
        Number(row, heading) is <= long.MaxValue and var number && decimal.IsInteger(number)
            ? (long)number
            : throw row.Refusal($"{heading} is not a whole number. Mend it, and try again.");
}
