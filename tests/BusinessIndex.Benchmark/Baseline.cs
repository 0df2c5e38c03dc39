using System.CommandLine;
using BusinessIndex.Entries;
using BusinessIndex.Sql;
using BusinessIndex.Tables;
using DuckDB.NET.Data;

namespace BusinessIndex.Benchmark;

/// <summary>baseline.sql, on DuckDB with its own defaults.</summary>
internal static class Baseline
{
    public static Command Command()
    {
        var delivery = new Argument<string>("delivery");
        var output = new Argument<string>("out");
        var previousLinks = new Argument<string>("previous-links");
        var command = new Command("baseline", "Run baseline.sql once.") { delivery, output, previousLinks };
        command.SetAction(parsed =>
            Run(parsed.GetValue(delivery)!, parsed.GetValue(output)!, parsed.GetValue(previousLinks)!)
        );
        return command;
    }

    public static void Run(string delivery, string output, string previousLinks)
    {
        Directory.CreateDirectory(output);
        Execute(
            File.ReadAllText(Path.Join(AppContext.BaseDirectory, "baseline.sql"))
                .Replace("{IN}", Inside(delivery), StringComparison.Ordinal)
                .Replace("{OUT}", Inside(output), StringComparison.Ordinal)
                .Replace("{PREVIOUS}", Inside(previousLinks), StringComparison.Ordinal)
        );

        static string Inside(string path) => DuckDb.Literal(path)[1..^1];
    }

    public static void WriteNoLinks(string path) =>
        Execute(
            $"""
            COPY (SELECT 0::BIGINT AS UBRN, ['']::VARCHAR[] AS CH, CH AS VAT, CH AS PAYE LIMIT 0)
            TO {DuckDb.Literal(path)} (FORMAT parquet)
            """
        );

    /// <summary>How many rows are in one table and not the other.</summary>
    public static long Differences(string one, string other)
    {
        var pairs = $"{Hashes(one)} a FULL JOIN {Hashes(other)} b USING (id)";
        return (long)Execute($"SELECT count(*) FROM {pairs} WHERE a.row IS DISTINCT FROM b.row")!;

        // The baseline makes only the fields that ONS's loader did.
        static string Hashes(string table) =>
            $"(SELECT id, hash({string.Join(", ", Field.NamesOf(EntrySchema.For(Outlets.Search)))}) AS row FROM {DuckDb.ReadParquet([table])})";
    }

    private static object? Execute(string sql)
    {
        using var connection = new DuckDBConnection("DataSource=:memory:");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteScalar();
    }
}
