using System.CommandLine;
using BusinessIndex.Cli.Display;
using BusinessIndex.Cli.Invoking;
using BusinessIndex.Queries;
using BusinessIndex.Reports;
using BusinessIndex.Views;

namespace BusinessIndex.Cli.Commands;

internal static class SearchCommand
{
    public static BiCommand Create()
    {
        var text = new Argument<string[]>("TEXT")
        {
            Description = "Words of a name, trading style or former name, or their starts, in any order.",
        };
        var postcode = new Option<string>("--postcode")
        {
            Description = "Only this postcode, sector, district or area: 'LS1 2AB', 'LS1 2', LS1 or LS.",
        };
        var industry = new Option<string>("--industry")
        {
            Description = "Only SIC codes that start with these digits.",
        };
        var status = new Option<string>("--status")
        {
            Description = "Only this trading status: active, closed, dormant or insolvent, or its first letter.",
        };
        var limit = new Option<int>("--limit")
        {
            Description = "The most businesses to print. A file has them all.",
            DefaultValueFactory = _ => 20,
        };
        var businesses = new BusinessOptions();
        var file = TableOutput.NewOption("every business that fits");
        return new BiCommand(
            "search",
            "Find businesses by name or by any column, best first, and list them in a file.",
            [
                "bi search \"oak supplies\"",
                "bi search cafe --postcode LS1 --status active",
                "bi search --industry 47 --limit 100 --json",
                "bi search --where \"Incorporated>=2020-01-01\" --month 2026-01 --out young.xlsx",
            ],
            RunAsync
        )
        {
            text,
            postcode,
            industry,
            status,
            limit,
            businesses.Month,
            businesses.Where,
            businesses.Select,
            file,
        };

        async Task<int> RunAsync(Invocation call)
        {
            var given = call.Arguments;
            var request = new SearchRequest(
                string.Join(' ', given.GetValue(text) ?? []),
                given.GetValue(limit),
                given.GetValue(postcode),
                given.GetValue(industry),
                given.GetValue(status)
            );
            var query = businesses.QueryIn(call);
            var output = new TableOutput(call, file);
            var isList = output.IsFile || call.TextIn(businesses.Select) is not null;
            if (!isList && !query.Narrows)
            {
                return call.Tell(await BusinessSearch.RunAsync(call.OpenWorkspace().Lake, request, call.Cancel), Write);
            }

            using var database = await call.OpenDatabaseAsync();
            var list = new BusinessList(database, query);
            if (output.IsFile)
            {
                return await output.WriteAsync(await list.ListAsync(request, businesses.ColumnsIn(call)));
            }

            var result = await list.SearchAsync(request);
            if (!isList)
            {
                return call.Tell(result, Write);
            }

            await output.WriteAsync(
                await list.ListAsync(result.Hits.Select(hit => hit.Ubrn), businesses.ColumnsIn(call))
            );
            await call.Terminal.Error.WriteLineAsync(ExtentOf(result));
            return 0;
        }
    }

    public static void Write(TextWriter writer, SearchResult result)
    {
        if (result.Total > 0)
        {
            WriteTable(writer, result.Hits);
            writer.WriteLine(ExtentOf(result));
        }

        if (result.Near.Count > 0)
        {
            var lead = result.Total > 0 ? "\nThese" : $"No business in {result.Period} fits. These";
            writer.WriteLine($"{lead} are spelt nearly the same:\n");
            WriteTable(writer, result.Near);
        }
        else if (result.Total == 0)
        {
            writer.WriteLine(
                $"No business in {result.Period} fits. Try fewer or shorter words, or 'bi show' for a reference."
            );
        }
    }

    private static string ExtentOf(SearchResult result)
    {
        var found = $"{Figures.Count(result.Total, "business", "businesses")} in {result.Period}";
        return result.Total > result.Hits.Count
            ? $"The best {Figures.Count(result.Hits.Count)} of {found}; --limit lists more, and --out writes them all."
            : $"{found}.";
    }

    private static void WriteTable(TextWriter writer, IReadOnlyList<SearchHit> hits)
    {
        string[] header = ["UBRN", "Name", "Postcode", "Industry", "Status", "Company"];
        header = hits.Any(hit => hit.Why is not null) ? [.. header, "Why"] : header;
        TextTable.Write(writer, [header, .. hits.Select(hit => RowOf(hit)[..header.Length])]);
    }

    private static string?[] RowOf(SearchHit hit)
    {
        var name = hit.TradingStyle is null ? hit.BusinessName : $"{hit.BusinessName} (trading as {hit.TradingStyle})";
        var status = Codes.Meaning("TradingStatus", hit.TradingStatus);
        return [$"{hit.Ubrn}", name, hit.PostCode, hit.IndustryCode, status, hit.CompanyNo, hit.Why];
    }
}
