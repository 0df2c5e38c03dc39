using System.Text.RegularExpressions;

namespace BusinessIndex.Sql;

/// <summary>
/// Writes a sorted output whose rows are too wide for DuckDB's sort, which holds 122,880 of them at a time whatever
/// their size. Only the keys are sorted whole. The rows follow in slices that fit, at the cost of a scan for each.
/// </summary>
internal static partial class SlicedSort
{
    public static bool CanWrite(Statement statement) =>
        statement.Kind == StatementKind.Output && Order().IsMatch(statement.Sql);

    /// <param name="write">Writes a query's rows, and is called for each slice in order.</param>
    public static void Write(DuckDb database, Statement output, long sliceBytes, Action<string> write)
    {
        var order = Order().Match(output.Sql);
        var keys = string.Join(", ", order.Groups["key"].Captures);
        database.Execute(
            $"""
            CREATE TABLE unsorted AS {output.Sql[..order.Index]};
            CREATE TABLE sizes AS SELECT rowid AS place, {keys}, strlen(CAST(unsorted AS TEXT)) AS bytes FROM unsorted;
            CREATE TABLE slices AS
            SELECT place, CAST(sum(bytes) OVER (ORDER BY {keys}, place) // {sliceBytes} AS BIGINT) AS slice FROM sizes;
            """
        );

        long last = 0;
        database.Query("SELECT coalesce(max(slice), 0) FROM slices", parameters: [], row => last = row.GetInt64(0));
        for (var slice = 0; slice <= last; slice++)
        {
            write(
                $"FROM unsorted SEMI JOIN (FROM slices WHERE slice = {slice}) ON place = unsorted.rowid ORDER BY {keys}"
            );
        }

        database.Execute("DROP TABLE unsorted; DROP TABLE sizes; DROP TABLE slices");
    }

    [GeneratedRegex(@"ORDER BY (?:(?:\w+\.)?(?<key>[A-Za-z]\w*)(?:, )?)+\s*$")]
    private static partial Regex Order();
}
