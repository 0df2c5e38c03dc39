using BusinessIndex.Deliveries;
using BusinessIndex.Entries;
using BusinessIndex.Progress;
using BusinessIndex.Runs;
using BusinessIndex.Tables;
using BusinessIndex.Text;
using BusinessIndex.Ubrns;

namespace BusinessIndex.Loading;

/// <summary>All that is known of the links before any join.</summary>
internal sealed record Unmatched(Sifted Sifted, bool GivesEntries);

/// <param name="Outputs">Of match.sql.</param>
internal sealed record Matched(Sifted Sifted, TablePaths Outputs, bool GivesEntries);

/// <param name="Numbers">The parts of a table of seq, ubrn and rule, for every link that is not quiet.</param>
/// <param name="HighWater">The highest UBRN that the month issued.</param>
internal sealed record Numbered(Matched Matched, MatchReview Review, IReadOnlyList<string> Numbers, long HighWater);

/// <summary>Gives each link its UBRN: match, then allocate.</summary>
internal sealed class Numbering(IWorkflowHost host, RunProgress run, Month month)
{
    public async Task<Unmatched> SiftAsync()
    {
        var links = month.Delivery.Facts(Source.Links);
        var allFacts = month.Facts.Values.SelectMany(parts => parts).ToList();
        var sifting = host.CallAsync(
            Sifting.Sift,
            new SiftInput(run.Id, run.Report.Engine!, links, month.Carried.Live, allFacts)
        );
        var findingEntry = host.CallAsync(FirstEntry.Find, new FirstEntryInput(links, month.Facts));
        await Task.WhenAll(sifting, findingEntry);

        var sifted = await sifting;
        if (sifted.SettledNothing())
        {
            sifted = sifted with { Delivered = await LinkTables.OfAllAsync(host, run.Id, links) };
        }

        return new Unmatched(sifted, await findingEntry);
    }

    public async Task<Matched> MatchAsync(Unmatched unmatched)
    {
        var sifted = unmatched.Sifted;
        var inputs = new TablePaths(sifted.Delivered)
        {
            ["live"] = [sifted.Live.Links],
            ["live_refs"] = [sifted.Live.References],
            ["retired"] = [month.Carried.Returnable.Links],
            ["retired_refs"] = [month.Carried.Returnable.References],
            ["redone"] = [month.Carried.Redone],
        };
        return new Matched(sifted, await run.RunJobAsync("match", inputs), unmatched.GivesEntries);
    }

    public async Task<Numbered> AllocateAsync(Matched matched)
    {
        var outputs = matched.Outputs;
        var reviewInput = new MatchReviewInput(outputs) { QuietReferences = matched.Sifted.QuietReferences };
        var review = await host.CallAsync(MatchReview.Read, reviewInput);
        if ((FindPlaceholder(review) ?? FindNoEntry(matched)) is { } refusal)
        {
            await run.ListRejectsAsync(month.Delivery, duplicates: [], outputs["repeated_links"]);
            throw BiException.Refused(refusal);
        }

        var ranked = await host.CallAsync(Allocation.Rank, new RankInput(run.Id, outputs["candidates"]));
        run.Warn(review.Warnings(ranked.LostClaims, isEmptyLake: month.Start.Current is null, DescribeLink));

        var count = review.OpenLinks - ranked.Pairs;
        var first = await ReserveAsync(count);
        var numberInput = new NumberInput(run.Id, outputs["open_links"], ranked.Path, first, count);
        var numbered = await host.CallAsync(Allocation.Number, numberInput);
        return new Numbered(matched, review, [.. outputs["settled"], ranked.Path, numbered], first + count - 1);
    }

    private static string? FindNoEntry(Matched matched) =>
        matched.GivesEntries
            ? null
            : "The delivery gives no entry: no reference in its links has a record in CH, VAT or PAYE. "
                + "Check that the links belong to these files, and that each reference is under its own kind.";

    private string? FindPlaceholder(MatchReview review)
    {
        var company = review.MostShared.FirstOrDefault(shared => shared.Source == Source.Companies.Name);
        if (company is not { Links: > Limits.LinksPerCompany })
        {
            return null;
        }

        return $"{DescribeLink(company.Seq)}: company {company.Reference} is in {Figures.Count(company.Links)} links, "
            + $"and the limit is {Limits.LinksPerCompany}. "
            + "It is probably a placeholder: remove it from the links, and run again.";
    }

    private async Task<long> ReserveAsync(long count)
    {
        if (count == 0)
        {
            return 1;
        }

        return month.IsCheck
            ? await host.CallAsync(Allocation.Peek, run.Id)
            : await host.ReserveUbrnsAsync(run.Id, count);
    }

    private string DescribeLink(long seq) => month.Delivery.Describe(Source.Links, seq);
}
