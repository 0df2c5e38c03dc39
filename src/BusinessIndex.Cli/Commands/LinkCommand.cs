using System.CommandLine;
using BusinessIndex.Cli.Display;
using BusinessIndex.Cli.Invoking;
using BusinessIndex.Deriving;
using BusinessIndex.Runs;

namespace BusinessIndex.Cli.Commands;

internal sealed class LinkCommand
{
    private readonly Argument<string> _delivery = new("DELIVERY")
    {
        Description = "A folder or URL with any two of CH/, VAT/ and PAYE/, and perhaps DECISIONS/.",
    };

    private readonly Option<string> _out = new("--out")
    {
        Description = "Where to write the links, as JSON Lines.",
        HelpName = "file",
        Required = true,
    };

    private readonly Option<string> _review = new("--review")
    {
        Description =
            "Where to write the doubtful pairs, for a person to rule on: a workbook if the name ends in .xlsx, or else CSV.",
        HelpName = "file",
    };

    public static BiCommand Create()
    {
        var link = new LinkCommand();
        string[] examples =
        [
            "bi link deliveries/2026-02 --out links.jsonl",
            "bi link deliveries/2026-02 --out links.jsonl --review review.xlsx --set link.threshold=0.99",
        ];
        const string Description = "Work out which records are one business, without publishing.";
        return new BiCommand("link", Description, examples, link.RunAsync) { link._delivery, link._out, link._review };
    }

    private static void WriteSummary(TextWriter writer, LinkingReport report)
    {
        var joins = report.Joins.Where(kind => kind.Value > 0).ToList();
        var byEvidence = joins.Select(kind => $"{Figures.Count(kind.Value)} by {LinkingReport.NameOf(kind.Key)}");

        writer.WriteLine($"Made {Figures.Count(report.Links, "link")}. Nothing was published.");
        writer.WriteLine($"  Joined     {(joins.Count == 0 ? "no records" : string.Join(", ", byEvidence))}");
        writer.WriteLine($"  To review  {Figures.Count(report.ToReview, "pair")}");
        writer.WriteLine($"  Accuracy   {report.Accuracy?.ToString() ?? "not known: no crn names a company"}");
    }

    /// <summary>Before the work, which may take minutes.</summary>
    private static string RequireFile(string option, string path)
    {
        if (
            path.Contains("://", StringComparison.Ordinal)
            || Path.EndsInDirectorySeparator(path)
            || Directory.Exists(path)
        )
        {
            throw BiException.Usage($"{option} takes the name of a local file, not '{path}'.");
        }

        var full = Path.GetFullPath(path);
        OutputPaths.RequireFolder($"The folder of {option}", Path.GetDirectoryName(full));
        return full;
    }

    private static bool IsWorkbook(string file) => file.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase);

    private static void RequireNoRulings(string links, string? review)
    {
        // A file of links is too long to read through, and no spreadsheet would have saved it.
        if (IsWorkbook(links) || links.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            RequireNoRulingsIn("--out", links);
        }

        if (review is not null)
        {
            RequireNoRulingsIn("--review", review);
        }
    }

    private static void RequireNoRulingsIn(string option, string file)
    {
        if (DeliveryLinking.HasRulings(file))
        {
            throw BiException.Usage(
                $"{file} holds rulings or notes, or cannot be read to tell, and would be replaced. "
                    + $"Move it to the delivery's DECISIONS/, or give {option} another name."
            );
        }
    }

    private async Task<int> RunAsync(Invocation invocation)
    {
        var delivery = invocation.PathIn(_delivery);
        var links = RequireFile(_out.Name, invocation.TextIn(_out)!);
        var review = invocation.TextIn(_review) is { } typed ? RequireFile(_review.Name, typed) : null;
        if (review == links)
        {
            throw BiException.Usage("--out and --review name the same file. Give each its own.");
        }

        RequireNoRulings(links, review);

        var cancel = invocation.Cancel;
        using var linking = new DeliveryLinking(invocation.OpenWorkspace());
        var report = await ProgressDisplay.ShowAsync(invocation.Terminal, progress =>
            linking.RunAsync(delivery, progress, cancel)
        );
        foreach (var warning in linking.Warnings)
        {
            invocation.Terminal.Error.WriteLine("warning: " + Terminal.Safe(warning));
        }

        // Somebody may have saved their rulings while the linker worked.
        RequireNoRulings(links, review);
        await OutputPaths.WriteFileAsync(invocation, _out.Name, links, file => linking.CopyLinksAsync(file, cancel));
        if (review is not null)
        {
            await OutputPaths.WriteFileAsync(invocation, _review.Name, review, file =>
                IsWorkbook(review)
                    ? linking.CopyReviewWorkbookAsync(file, cancel)
                    : linking.CopyReviewAsync(file, cancel)
            );
        }

        if (invocation.Json)
        {
            invocation.WriteJson(
                new
                {
                    Out = links,
                    Review = review,
                    Linking = report,
                    linking.Warnings,
                }
            );
        }
        else
        {
            WriteSummary(invocation.Out, report);
        }

        return 0;
    }
}
