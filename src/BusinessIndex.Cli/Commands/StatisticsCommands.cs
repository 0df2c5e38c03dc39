using System.CommandLine;
using BusinessIndex.Cli.Invoking;
using BusinessIndex.Statistics;
using BusinessIndex.Views;

namespace BusinessIndex.Cli.Commands;

/// <summary>The commands that give a table from a query over the lake.</summary>
internal static class StatisticsCommands
{
    public static BiCommand Count()
    {
        var businesses = new BusinessOptions();
        var by = new Option<string>("--by")
        {
            Description = "The columns to count by, parted by commas.",
            HelpName = "columns",
        };
        var sum = new Option<string>("--sum")
        {
            Description = "Also add up Jobs or TurnoverThousands.",
            HelpName = "column",
        };
        var totals = new Option<bool>("--totals") { Description = "Add the totals, as rows of 'All'." };
        var round = new Option<bool>("--round")
        {
            Description = "Round every count and total to a multiple of 5, so that the table still adds up.",
        };
        var file = TableOutput.NewOption();
        string[] examples =
        [
            "bi count --by Region,IndustryGroup --round --out table.xlsx",
            "bi count --by JobsBand --month 2026-01 --where TradingStatus=A",
        ];
        return new BiCommand("count", "Count the businesses of a month, by any of their columns.", examples, RunAsync)
        {
            by,
            businesses.Month,
            businesses.Where,
            sum,
            totals,
            round,
            file,
        };

        async Task<int> RunAsync(Invocation call)
        {
            var output = new TableOutput(call, file);
            var table = new CountTable(
                businesses.QueryIn(call),
                call.TextIn(by) is { } names ? BusinessColumns.Select(names) : []
            )
            {
                Sum = call.TextIn(sum) is { } name ? BusinessColumns.Find(name) : null,
                HasTotals = call.Arguments.GetValue(totals),
                IsRounded = call.Arguments.GetValue(round),
                IsForPeople = !output.IsFile && !call.Json,
            };
            using var database = await call.OpenDatabaseAsync();
            return await output.WriteAsync(await table.ListAsync(database));
        }
    }

    public static BiCommand Flows()
    {
        var from = new Option<string>("--from")
        {
            Description = "The month whose register is the first opening stock. Default: the first",
            HelpName = "YYYY-MM",
        };
        var to = new Option<string>("--to")
        {
            Description = "The last month. Default: the current one",
            HelpName = "YYYY-MM",
        };
        var every = new Option<string>("--every")
        {
            Description = "The length of a step. Default: month",
        }.AcceptOnlyFromAmong("month", "quarter", "year");
        var by = new Option<string>("--by")
        {
            Description = "Give a row for each value of this column.",
            HelpName = "column",
        };
        var file = TableOutput.NewOption();
        string[] examples =
        [
            "bi flows",
            "bi flows --from 2025-12 --to 2026-06 --every quarter --by Region --out flows.csv",
        ];
        return new BiCommand(
            "flows",
            "Follow the stock of businesses through their births, splits, returns, deaths and merges.",
            examples,
            RunAsync
        )
        {
            from,
            to,
            every,
            by,
            file,
        };

        async Task<int> RunAsync(Invocation call)
        {
            var output = new TableOutput(call, file);
            var column = call.TextIn(by) is { } name ? BusinessColumns.Find(name) : null;
            var interval = Enum.Parse<Interval>(call.TextIn(every) ?? "month", ignoreCase: true);
            var table = new FlowTable(call.TextIn(from), call.TextIn(to), interval, column);
            using var database = await call.OpenDatabaseAsync();
            return await output.WriteAsync(await table.ListAsync(database));
        }
    }

    public static BiCommand Draw()
    {
        var businesses = new BusinessOptions();
        var design = new Argument<string>("DESIGN")
        {
            Description = "A table of cells, in ONS's form: .csv, .xlsx or .parquet.",
        };
        var frame = new Option<string>("--frame")
        {
            Description = "Draw from this file instead of the register.",
            HelpName = "file",
        };
        var file = TableOutput.NewOption("the sample");
        string[] examples =
        [
            "bi draw design.csv --month 2026-01 --out sample.xlsx",
            "bi draw design.csv --frame frame.parquet --out sample.csv",
        ];
        return new BiCommand("draw", "Draw a survey sample by permanent random numbers.", examples, RunAsync)
        {
            design,
            businesses.Month,
            businesses.Where,
            businesses.Select,
            frame,
            file,
        };

        async Task<int> RunAsync(Invocation call)
        {
            var framePath = call.TextIn(frame);
            var query = businesses.QueryIn(call);
            if (framePath is not null && (query.Narrows || call.TextIn(businesses.Select) is not null))
            {
                throw BiException.Usage(
                    "--month, --where and --select choose from the register, and cannot go with --frame."
                );
            }

            var output = new TableOutput(call, file, call.PathIn(design), framePath);
            using var cells = await call.OpenListAsync(call.PathIn(design), Design.Headings);
            using var rows = framePath is null ? null : await call.OpenListAsync(framePath, SurveySample.FrameHeadings);
            using var database = await call.OpenDatabaseAsync(needsRelease: rows is null);
            var sample = new SurveySample(database, cells);
            var table = rows is null
                ? await sample.FromRegisterAsync(query, businesses.ColumnsIn(call))
                : await sample.FromFileAsync(rows);
            call.WarnOf(cells);
            call.WarnOf(rows);
            return await output.WriteAsync(table);
        }
    }

    public static BiCommand Sql()
    {
        var month = new BusinessOptions().Month;
        var query = new Argument<string>("QUERY") { Description = "One SELECT, in DuckDB's SQL." };
        var file = TableOutput.NewOption();
        string[] examples =
        [
            "bi sql \"SELECT Region, median(Jobs) FROM businesses GROUP BY ALL\"",
            "bi sql \"FROM changes WHERE Movement = 'birth'\" --month 2026-02 --out births.csv",
        ];
        return new BiCommand("sql", "Run a query over the views businesses, changes and links.", examples, RunAsync)
        {
            query,
            month,
            file,
        };

        async Task<int> RunAsync(Invocation call)
        {
            var output = new TableOutput(call, file);
            using var database = await call.OpenDatabaseAsync();
            return await OwnQuery.RunAsync(
                database,
                call.Arguments.GetRequiredValue(query),
                call.TextIn(month),
                output.WriteAsync
            );
        }
    }
}
