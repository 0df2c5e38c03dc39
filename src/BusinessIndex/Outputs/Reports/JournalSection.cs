using BusinessIndex.Entries;
using BusinessIndex.Runs;
using static BusinessIndex.Reports.Blocks;

namespace BusinessIndex.Reports;

/// <summary>How much of the journal the run applied, and which corrections need another look.</summary>
internal static class JournalSection
{
    public static Html Render(RunReport run)
    {
        if (run.Journal is not { Lines: > 0 } journal)
        {
            return Html.None;
        }

        var changed = Table(
            "plain stack",
            "The source has changed since these corrections were made. They still apply.",
            ["UBRN", "Field", "Corrected to", "Source then", "Source now"],
            journal.SourceChanged.Select(one => RowOf(one, one.Value, one.SourceThen, one.SourceNow))
        );
        var retired = Table(
            "plain stack",
            "These UBRNs have retired, or have no entry. Their corrections do not pass to a successor.",
            ["UBRN", "Field", "Corrected to"],
            journal.Retired.Select(one => RowOf(one, one.Value))
        );
        var lines = Figures.Count(journal.Lines, "line");
        Html body = $"""
            <p>The journal had {lines} when the run began, with {journal.Describe()} in force.</p>
            {Html.If(journal.SourceChanged.Count > 0, $"""<div class="after">{changed}</div>""")}
            {Html.If(journal.Retired.Count > 0, $"""<div class="after">{retired}</div>""")}
            """;
        return Section("journal", "The journal", body);
    }

    private static Html[] RowOf(CorrectionFinding finding, params string?[] values)
    {
        var isConfidential = EntrySchema.Find(finding.Column)?.IsConfidential ?? true;
        return
        [
            Label($"{finding.Ubrn}", $"line {finding.Number}, by {finding.By}"),
            $"{EntrySchema.LabelOf(finding.Column)}",
            .. values.Select(Html (value) => $"{(isConfidential ? "confidential" : OrNone(value))}"),
        ];
    }

    private static string OrNone(string? value) => string.IsNullOrEmpty(value) ? "none" : value;
}
