using BusinessIndex.Changes;
using BusinessIndex.Runs;
using static BusinessIndex.Reports.Blocks;

namespace BusinessIndex.Reports;

/// <summary>How links got their UBRNs, and which UBRNs came and went.</summary>
internal static class IdentitySections
{
    public static Html Matching(RunReport run, Past past)
    {
        var rules = RulesOf(run);
        var total = rules.Sum(rule => rule.Count);
        if (total == 0 || run.Period is null)
        {
            return Html.None;
        }

        var kept = new NamedCount("kept their UBRN", total - run.Matches.Returned - run.Matches.New);
        var whole = Charts.Whole([kept, .. rules.TakeLast(2)]);
        var against = Html.If(past.IsCorrection, Note($"Against the earlier release of {Month(run.Period)}."));
        var caption = "Each rule takes from what the rules above it left";
        var cascade = Table("bars", caption, ["Rule", "Chart", "Links"], rules.Select(Row));
        return Section("matching", "How links were matched", Html.Join(against, whole, cascade));

        // Each bar starts where the one above ended.
        Html[] Row(NamedCount rule, int at)
        {
            var above = rules.Take(at).Sum(earlier => earlier.Count);
            var bar = Charts.Bar(rule.Tone, Share(rule.Count, total), start: Share(above, total));
            return [Label(rule.Name, Codes.Rule(rule.Name)), bar, $"{rule.Count}"];
        }
    }

    public static Html Movements(RunReport run, Past past)
    {
        if (Past.ChangesOf(run) is not { } changes || run.Period is null)
        {
            return Html.None;
        }

        var moves = MovesOf(run, changes);
        var scale = 2 * moves.Max(move => Math.Abs(move.Count));
        var end = run.CountsEntries ? run.Entries : run.Links;
        var start = end - moves.Sum(move => move.Count);
        var caption =
            start == 0
                ? "In the first month every business is a birth"
                : $"From {Figures.Count(start, "entry", "entries")} in {StartOf(run, past)} to {Figures.Count(end)}";
        var bridge = Table("bars", caption, ["Movement", "Chart", "Entries"], moves.Select(Row));
        var changed = Html.If(past.Before is not null || changes.Changed > 0, Changed(changes));
        var title = moves.Exists(move => move.Name == "Merges")
            ? "Births, deaths, merges and splits"
            : "Births and deaths";
        return Section("movements", title, Html.Join(bridge, changed));

        Html[] Row(NamedCount move)
        {
            var left = 0.5 + Share(Math.Min(0, move.Count), scale);
            var bar = Charts.Bar(move.Tone, Share(Math.Abs(move.Count), scale), left, mark: 0.5);
            return [Label(move.Name, move.Note), bar, $"{Signed(move.Count)}"];
        }
    }

    private static List<NamedCount> RulesOf(RunReport run)
    {
        var matches = run.Matches;
        List<NamedCount> rules =
        [
            new("supplied", matches.Supplied),
            new("company", matches.Company),
            new("contents", matches.Contents),
            new("vat", matches.Vat),
            new("paye", matches.Paye),
            new("returned", matches.Returned, Tone: "back"),
            new("new", matches.New, Tone: "gain"),
        ];

        // A company on its own can meet no other rule.
        return run.LinksFrom == LinkOrigins.Companies
            ? rules.FindAll(rule => rule.Name is "company" or "returned" or "new")
            : rules;
    }

    private static List<NamedCount> MovesOf(RunReport run, ChangeCounts changes)
    {
        var moves = Movement
            .Five.Select(one => new NamedCount(one.Title, one.Sign * one.CountIn(changes), one.Meaning, ToneOf(one)))
            .ToList();
        var hasNoGroups = run.LinksFrom == LinkOrigins.Companies && changes is { Splits: 0, Merges: 0 };
        return hasNoGroups ? moves.FindAll(move => move.Name is not ("Splits" or "Merges")) : moves;
    }

    private static string ToneOf(Movement movement) =>
        movement switch
        {
            { Sign: < 0 } => "loss",
            _ => movement == Movement.Return ? "back" : "gain",
        };

    private static string StartOf(RunReport run, Past past)
    {
        if (past.IsCorrection && run.NetChanges is null)
        {
            return $"the earlier release of {Month(run.Period)}";
        }

        return past.Before is null ? "the release before" : Month(past.Before.Period);
    }

    private static Html Changed(ChangeCounts changes)
    {
        var columns = changes
            .Columns.OrderByDescending(column => column.Value)
            .Select(column => $"{column.Key}\u00A0{Figures.Count(column.Value)}")
            .ToList();
        return $"""
            <p class="after"><b>{Figures.Count(changes.Changed, "business", "businesses")}</b> kept a UBRN and changed.
            {Html.If(columns.Count > 0, $"<small>By column: {string.Join(", ", columns)}</small>")}</p>
            """;
    }
}
