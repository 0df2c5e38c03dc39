using BusinessIndex.Entries;
using BusinessIndex.Runs;
using static BusinessIndex.Reports.Blocks;

namespace BusinessIndex.Reports;

/// <summary>A small table for each gate, with a row for each thing that it judged.</summary>
internal static class GateSection
{
    public static Html Render(RunReport run)
    {
        if (run.Gates.Count == 0)
        {
            return Html.None;
        }

        // The gates that judge the delivery alone come before those that compare it with the release before.
        var gates = run.Gates.GroupBy(CaptionOf).OrderBy(gate => Compares(gate.First()));
        var tables = Html.Each(gates, gate => Gate(gate.Key, [.. gate], run.Accepted));
        var note = Note("A figure past the line holds the run. Small sources are not judged.");
        return Section("gates", "Quality gates", $"""{note}<div class="columns">{tables}</div>""");
    }

    private static bool Compares(GateResult gate) =>
        gate.Name is "shrinkage" or "churn" or "unlinked" or "retirement" or "drift" or "companies alone";

    private static string CaptionOf(GateResult gate)
    {
        var measure = gate.Name switch
        {
            "rejects" => "rows that could not be used",
            "unresolved" => "references without a record",
            "conflicts" => "rows that repeat a key with other values",
            GateResult.CutShort => "files that end in the middle of a row, or have a hole",
            "shrinkage" => "fall since the release before",
            "churn" => "links with a new UBRN",
            "unlinked" => "rise in records that are in no link",
            "retirement" => "live UBRNs that retire",
            "drift" when gate.Field is not null => "rise in rows that lack a field",
            "drift" => "continuing businesses that changed",
            "companies alone" => "replacing a full register",
            "import" => "rows that break the rule of one UBRN, one link",
            "parts" => "files that the Spark folder lacks",
            _ => null,
        };
        return measure is null ? Capital(gate.Name) : $"{Capital(gate.Name)}: {measure}";
    }

    private static Html Gate(string caption, IReadOnlyList<GateResult> findings, bool isAccepted)
    {
        var limit = findings[0].Limit;
        var highest = findings.Where(gate => gate.Judged).Select(gate => gate.Share).DefaultIfEmpty().Max();
        var scale = Math.Max(1.25 * limit, highest);
        string[] headings = ["Subject", "Chart", $"Limit {Percent(limit)}", "Result"];
        return Table("bars gate", caption, headings, findings.Select(Row));

        Html[] Row(GateResult gate) =>
            [
                SubjectOf(gate),
                Charts.Bar(ToneOf(gate), Share(gate.Share, scale), mark: Share(gate.Limit, scale)),
                Label(Percent(gate.Share), $"{Figures.Count(gate.Count)} of {Figures.Count(gate.Of)}"),
                ResultOf(gate, isAccepted),
            ];
    }

    // The field that came nearest to the limit means nothing if no field moved.
    private static Html SubjectOf(GateResult gate) =>
        Label(Capital(EntrySchema.LabelOf(gate.Subject)), gate.Count > 0 ? gate.Field : null);

    private static string ToneOf(GateResult gate) =>
        gate switch
        {
            { Tripped: true } => "warn",
            { Judged: true } => "good",
            _ => "quiet",
        };

    private static Html ResultOf(GateResult gate, bool isAccepted) =>
        gate switch
        {
            { Tripped: true } => $"""<b class="tag warn">{(isAccepted ? "accepted" : "over")}</b>""",
            { Judged: true } => $"""<span class="tag good">pass</span>""",
            _ => $"""<span class="tag">not judged</span>""",
        };
}
