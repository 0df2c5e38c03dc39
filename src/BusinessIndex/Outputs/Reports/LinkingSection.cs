using BusinessIndex.Lakes;
using BusinessIndex.Linking;
using BusinessIndex.Runs;
using static BusinessIndex.Reports.Blocks;

namespace BusinessIndex.Reports;

/// <summary>
/// On what evidence the linker joined records, and how well it did. Delivered links have no such section.
/// </summary>
internal static class LinkingSection
{
    public static Html Render(RunReport run)
    {
        if (run.Linking is not { } linking)
        {
            return Html.None;
        }

        var joins = linking.Joins.Values.Sum();
        var table = Table(
            "bars",
            $"{Figures.Count(joins, "join")} of two records made {Figures.Count(linking.Links, "link")}",
            ["Evidence", "Chart", "Joins"],
            linking.Joins.Select(kind =>
                new Html[]
                {
                    Label(LinkingReport.NameOf(kind.Key), NoteOn(kind.Key, linking)),
                    Charts.Bar(new NamedCount(kind.Key, kind.Value).Tone, Share(kind.Value, joins)),
                    $"{kind.Value}",
                }
            )
        );
        return Section(
            "linking",
            "How the links were worked out",
            $"{table}{Accuracy(linking.Accuracy)}{Review(linking)}"
        );
    }

    private static string? NoteOn(string evidence, LinkingReport linking) =>
        evidence switch
        {
            "decision" => "a person said that they are the same",
            "crn" => "the record names its company",
            "entref" => "the records name one enterprise",
            "prevpaye" => "the scheme names its earlier one",
            "lastMonth" => "taken over from earlier links",
            "likeness" => $"of names and addresses, from {Percent(linking.Threshold)}",
            _ => null,
        };

    private static Html Accuracy(LinkerAccuracy? accuracy)
    {
        if (accuracy is null)
        {
            return $"""
                <p class="after">The linker's accuracy is not known, since no record's crn names a company.</p>
                """;
        }

        var precision = accuracy.Precision is { } share ? Percent(share) : "unknown";
        var recall = Percent(accuracy.Recall);
        var records = Figures.Count(accuracy.Records, "record");
        return $"""
            <p class="after">The linker's own accuracy: <b>precision {precision}</b>, <b>recall {recall}</b>.
            <small>It hid the crn of {records} from itself. Likeness gave {accuracy.Linked} of them a company,
            and {accuracy.Right} the one that they name. All of these have a company, so among traders at large
            the precision is somewhat lower.</small></p>
            """;
    }

    private static Html Review(LinkingReport linking) =>
        Html.If(
            linking.ToReview > 0,
            $"""
            <p class="after"><b>{Figures.Count(
                linking.ToReview,
                "pair"
            )}</b> to review: left apart though they may be one business,
            or joined though they are unlike.
            <small>Rule on them in {ReviewList.Workbook} or {Layout.Review}, in the run's folder,
            and give the file to bi rule --file.
            Excel spoils the references in a CSV file, so give it the workbook.</small></p>
            """
        );
}
