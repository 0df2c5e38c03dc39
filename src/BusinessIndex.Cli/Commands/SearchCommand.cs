using System.CommandLine;
using BusinessIndex.Cli.Display;
using BusinessIndex.Cli.Invoking;
using BusinessIndex.Queries;
using BusinessIndex.Reports;

namespace BusinessIndex.Cli.Commands;

internal static class SearchCommand
{
    public static BiCommand Create()
    {
        var text = new Argument<string[]>("TEXT")
        {
            Description = "Words of the name or trading style, or their starts, in any order.",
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
            Description = "The most businesses to list.",
            DefaultValueFactory = _ => 20,
        };
        return new BiCommand(
            "search",
            "Find businesses in the current release by name, best first.",
            [
                "bi search \"oak supplies\"",
                "bi search cafe --postcode LS1 --status active",
                "bi search --industry 47 --limit 100 --json",
            ],
            RunAsync
        )
        {
            text,
            postcode,
            industry,
            status,
            limit,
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
            var result = await BusinessSearch.RunAsync(call.OpenWorkspace().Lake, request, call.Cancel);
            return call.Tell(result, Write);
        }
    }

    public static void Write(TextWriter writer, SearchResult result)
    {
        if (result.Near.Count > 0)
        {
            writer.WriteLine($"No business in {result.Period} fits. These are spelt nearly the same:\n");
            WriteTable(writer, result.Near);
            return;
        }

        if (result.Total == 0)
        {
            writer.WriteLine(
                $"No business in {result.Period} fits. Try fewer or shorter words, or 'bi show' for a reference."
            );
            return;
        }

        WriteTable(writer, result.Hits);

        var found = $"{Figures.Count(result.Total, "business", "businesses")} in {result.Period}";
        if (result.Total > result.Hits.Count)
        {
            writer.WriteLine($"The best {Figures.Count(result.Hits.Count)} of {found}; --limit lists more.");
        }
        else
        {
            writer.WriteLine($"{found}.");
        }
    }

    private static void WriteTable(TextWriter writer, IEnumerable<SearchHit> hits)
    {
        string[] header = ["UBRN", "Name", "Postcode", "Industry", "Status", "Company"];
        TextTable.Write(writer, [header, .. hits.Select(RowOf)]);
    }

    private static string?[] RowOf(SearchHit hit)
    {
        var name = hit.TradingStyle is null ? hit.BusinessName : $"{hit.BusinessName} (trading as {hit.TradingStyle})";
        var status = Codes.Meaning("TradingStatus", hit.TradingStatus);
        return [$"{hit.Ubrn}", name, hit.PostCode, hit.IndustryCode, status, hit.CompanyNo];
    }
}
