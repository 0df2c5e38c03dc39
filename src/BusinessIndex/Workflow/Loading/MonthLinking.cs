using BusinessIndex.Deliveries;
using BusinessIndex.Deriving;
using BusinessIndex.Linking;
using BusinessIndex.Progress;
using BusinessIndex.Runs;
using BusinessIndex.Ubrns;

namespace BusinessIndex.Loading;

/// <summary>Gives a month its links where none were delivered.</summary>
internal sealed class MonthLinking(IWorkflowHost host, RunProgress run)
{
    public async Task<Month> WithLinksAsync(Month month)
    {
        // Even a month that has no use for the rulings keeps them, for a later one that has.
        month = month with
        {
            Rulings = await KeptRulings.FindAsync(host, run.Id, month.Delivery, month.Start.Current?.Release),
        };
        run.Warn(month.Rulings.Warnings);
        if (run.Report is { LinksFrom: not LinkOrigins.Derived, Journal.Rulings: > 0 })
        {
            run.Warn(JournalRulings.Unused);
        }

        if (run.Report.LinksFrom == LinkOrigins.Delivered)
        {
            return month;
        }

        var linked =
            run.Report.LinksFrom == LinkOrigins.Derived
                ? await run.TimeAsync("link", stage: null, () => DeriveAsync(month))
                : await run.TimeAsync("link", "Linking records", () => LinkEachCompanyAsync(month));
        run.Linked(linked.Delivery);
        return linked;
    }

    private async Task<Month> DeriveAsync(Month month)
    {
        var derivation = new LinkDerivation(host, run.Id, month.Delivery, run.RunJobAsync);
        var grouped = await derivation.RunAsync(
            run.Report.Period!,
            month.Start.Current?.Release,
            month.Rulings.Files with
            {
                Journal = month.Start.Journal,
            }
        );
        run.Derived(grouped.Report, grouped.Review);
        run.Warn(grouped.Warnings);

        return month with
        {
            Delivery = await month.Delivery.WithLinksAsync(host, run.Id, [grouped.Links]),
            LinkerTables = grouped.Tables,
        };
    }

    private async Task<Month> LinkEachCompanyAsync(Month month)
    {
        var input = new CompanyLinksInput(run.Id, month.Delivery.Facts(Source.Companies));
        var links = await host.CallAsync(CompanyLinks.Write, input);
        return month with { Delivery = await month.Delivery.WithLinksAsync(host, run.Id, [links]) };
    }
}
