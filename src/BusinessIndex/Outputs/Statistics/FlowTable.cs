using System.Globalization;
using BusinessIndex.Changes;
using BusinessIndex.Comparing;
using BusinessIndex.Lists;
using BusinessIndex.Runs;
using BusinessIndex.Text;
using BusinessIndex.Views;

namespace BusinessIndex.Statistics;

internal enum Interval
{
    Month,
    Quarter,
    Year,
}

/// <summary>How the stock of businesses got from one month to another.</summary>
/// <param name="From">The month of the first opening stock; null for the register's first.</param>
/// <param name="To">Null for the current one.</param>
internal sealed record FlowTable(string? From, string? To, Interval Every, ViewColumn? By)
{
    private const string MovedIn = "MovedIn";
    private const string MovedOut = "MovedOut";

    public async Task<ListTable> ListAsync(LakeDatabase database)
    {
        var by = By ?? new ViewColumn("Everything", "Everything", ListType.Text, "''");
        CountTable.RequireCountable(by);
        var last = await database.FindMonthAsync(To);
        var first = await database.FindMonthAsync(From ?? database.Lineage.Standing[0].Period);
        if (!Periods.IsBefore(first.Period!, last.Period!))
        {
            throw BiException.Usage(
                $"Flows need a month after {first.Period}, and the last is {last.Period}. Give an earlier --from, or load another month."
            );
        }

        var moves = await Moves.OfMonthsAsync(database, last, period => Periods.IsBefore(first.Period!, period));
        WarnOfUnevenSteps(moves, database.Warn);
        var opening = await new BusinessQuery(first.Period, Conditions: []).SqlAsync(database, [by]);
        var periods = moves.Spans.Select(span => $"({span.Number}, '{PeriodOf(span.Until.Period!)}')");
        database.Execute(
            $"""
            CREATE TABLE periods AS FROM (VALUES {string.Join(", ", periods)}) t(span, Period);
            CREATE VIEW first_values AS SELECT {by.Name} AS value FROM {opening};
            CREATE VIEW values_by_step AS SELECT {by.Name} AS value, key AS UBRN, step
            FROM ({await BusinessColumns.SelectAsync(database, [by], "versions", "entries.UBRN AS key", "step")});
            {Resources.Read("flows.sql")}
            """
        );
        RequireClosingStock(database, last.Entries);
        return Arrange(database, by);
    }

    private static void RequireClosingStock(LakeDatabase database, long entries)
    {
        var closing = database.Query("SELECT CAST(coalesce(sum(gain), 0) AS BIGINT) FROM flows", row =>
            row.GetInt64(0)
        )[0];
        if (closing != entries)
        {
            throw BiException.Failed(
                $"The changes lead to {Figures.Count(closing)} businesses, but the month has {Figures.Count(entries)}. Check the lake with 'bi verify'."
            );
        }
    }

    private ListTable Arrange(LakeDatabase database, ViewColumn by)
    {
        string[] flows =
        [
            .. Movement.Five.Where(one => one.Sign > 0).Select(one => SumOf(one.Name, one.Title)),
            SumOf(MovedIn, MovedIn),
            .. Movement.Five.Where(one => one.Sign < 0).Select(one => SumOf(one.Name, one.Title)),
            SumOf(MovedOut, MovedOut),
        ];
        var label = By is null ? "" : $"coalesce(CAST(value AS VARCHAR), '{ViewColumn.NotKnown}') AS {By.Name},";
        return database.Stream(
            $"""
            SELECT Period, {label} Opening, {string.Join(", ", flows)}, Closing
            FROM stocks LEFT JOIN (SELECT Period AS flow_period, value AS flow_value, flow, gain FROM flows)
              ON flow_period = Period AND flow_value IS NOT DISTINCT FROM value
            GROUP BY Period, value, Opening, Closing
            HAVING Opening > 0 OR count(flow) > 0 OR {By is null}
            ORDER BY Period, {by.RankOf("value")} NULLS LAST
            """
        );

        static string SumOf(string flow, string title) =>
            $"CAST(coalesce(sum(abs(gain)) FILTER (flow = '{flow}'), 0) AS BIGINT) AS {title}";
    }

    private string PeriodOf(string month) =>
        Every switch
        {
            Interval.Year => month[..4],
            Interval.Quarter => $"{month[..4]}-Q{(int.Parse(month[5..], CultureInfo.InvariantCulture) + 2) / 3}",
            _ => month,
        };

    private void WarnOfUnevenSteps(Moves moves, Action<string> warn)
    {
        var months = Every switch
        {
            Interval.Year => 12,
            Interval.Quarter => 3,
            _ => 1,
        };
        foreach (var step in moves.Spans.GroupBy(span => PeriodOf(span.Until.Period!)))
        {
            var opening = step.First().Since!.Period!;
            var closing = step.Last().Until.Period!;
            if (Periods.MonthsBetween(opening, closing) is var covered && covered != months)
            {
                warn(
                    $"{step.Key} covers {Figures.Count(covered, "month")}: from the register of {opening} to that of {closing}."
                );
            }
        }
    }
}
