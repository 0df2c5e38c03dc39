using BusinessIndex.Journals;
using BusinessIndex.Reports;

namespace BusinessIndex.Web.Pages;

/// <summary>How every page shows a line of the journal.</summary>
internal static class JournalLines
{
    /// <param name="url">Where its business or pair is, if that is another page.</param>
    public static Html Render(ListedLine line, string? url = null)
    {
        var (tone, state) = line.State switch
        {
            ListedLine.Waiting => ("warn", "waiting for the next run"),
            ListedLine.Applied => ("good", line.State),
            _ => ("", line.State),
        };
        var decision = Blocks.Capital(line.Decision);
        Html title = url is null ? (Html)$"<b>{decision}</b>" : $"""<a href="{url}">{decision}</a>""";
        return $"""
            <div class="lead">{title}
            <span class="tag {tone}">{state}</span></div>
            <p>{line.Why}</p><small>Line {line.Number}, by {line.By}, {line.When()} UTC</small>
            """;
    }
}
