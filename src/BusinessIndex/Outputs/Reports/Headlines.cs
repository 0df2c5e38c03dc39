using BusinessIndex.Runs;
using static BusinessIndex.Reports.Blocks;

namespace BusinessIndex.Reports;

/// <summary>The four large figures under the verdict.</summary>
internal static class Headlines
{
    public static Html Render(RunReport run, Past past)
    {
        if (run.Entries == 0)
        {
            return Html.None;
        }

        var items = Html.Each([Entries(run, past.MonthBefore), New(run), Gone(run), SetAside(run)], Item);
        return $"""<dl id="headlines">{items}</dl>""";
    }

    private static Html Item(NamedCount figure) =>
        $"<div><dt>{figure.Name}</dt><dd>{Label(Figures.Count(figure.Count), figure.Note)}</dd></div>";

    private static NamedCount Entries(RunReport run, RunReport? before)
    {
        var note = before is null
            ? "the first month"
            : $"{Growth(run.Entries, before.Entries)} on {ShortMonth(before.Period)}";
        return new NamedCount("Entries", run.Entries, note);
    }

    private static NamedCount New(RunReport run)
    {
        var note = Past.ChangesOf(run) is { } changes
            ? $"{Figures.Count(changes.Births, "birth")}, {Figures.Count(changes.Splits, "split")}"
            : null;
        return new NamedCount("New entries", Past.NewIn(run), note);
    }

    private static NamedCount Gone(RunReport run)
    {
        var note = Past.ChangesOf(run) is { } changes
            ? $"{Figures.Count(changes.Deaths, "death")}, {Figures.Count(changes.Merges, "merge")}"
            : null;
        return new NamedCount("Entries gone", Past.GoneIn(run), note);
    }

    private static NamedCount SetAside(RunReport run)
    {
        var rejected = run.Sources.Values.Sum(source => source.Rejected);
        var duplicates = run.Sources.Values.Sum(source => source.Duplicates);
        var note = $"{Figures.Count(rejected)} rejected, {Figures.Count(duplicates, "duplicate")}";
        return new NamedCount("Rows set aside", rejected + duplicates, note);
    }
}
