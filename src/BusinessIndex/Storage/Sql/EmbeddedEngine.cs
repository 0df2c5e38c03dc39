using System.Text.RegularExpressions;
using BusinessIndex.Configuration;
using BusinessIndex.Lakes;
using BusinessIndex.Tables;
using DuckDB.NET.Data;

namespace BusinessIndex.Sql;

/// <summary>Runs a job on DuckDB, in this process.</summary>
internal sealed class EmbeddedEngine(ILake lake, Settings settings) : ISqlEngine
{
    /// <summary>The next step reads an output straight back, so packing it would only cost time.</summary>
    private const string ParquetOptions =
        "FORMAT parquet, COMPRESSION uncompressed, DICTIONARY_SIZE_LIMIT 0, WRITE_BLOOM_FILTER false";

    // The scripts put the side of a join that is to be held in memory on the right.
    // The optimiser goes by rows, and would hold the wide one.
    // As on Spark, only ORDER BY gives an order.
    private const string Tuning =
        "SET disabled_optimizers = 'join_order,build_side_probe_side'; SET preserve_insertion_order = false;";

    private const long LargeJobBytes = 256 << 20;

    /// <summary>Statements to run before a job's first try, with which a test can starve it of memory.</summary>
    internal string FirstTrySetup { get; init; } = "";

    public async Task<JobState> StartAsync(SqlJob job, CancellationToken cancel)
    {
        var attempt = Layout.NewAttempt(job.RunId, job.Script);
        var statements = SqlScript.Load(job.Script);
        using var temp = TempFolder.For(lake, settings, job.RunId);
        var views = new List<string>();
        long inputBytes = 0;
        foreach (var (name, paths) in job.Inputs)
        {
            var files = await lake.FetchAsync(paths, temp, cancel);
            views.Add($"CREATE VIEW {name} AS FROM {DuckDb.ReadParquet(files)};");
            inputBytes += files.Select(file => new FileInfo(file)).Where(file => file.Exists).Sum(file => file.Length);
        }

        UnusedMemory.GiveBack(isNeeded: inputBytes > LargeJobBytes);

        try
        {
            Run(job.Script, statements, FirstTrySetup + string.Concat(views), temp, cancel);
        }
        catch (BiException error) when (IsOutOfMemory(error.InnerException))
        {
            // Joins and a sort that run together share out the limit by estimate, and now and then overshoot it.
            // With every view stored first, and one thread, fewer run together.
            var stored = statements.Select(statement =>
                statement.Kind == StatementKind.View ? statement with { Kind = StatementKind.Table } : statement
            );
            Run(job.Script, [.. stored], "SET threads = 1;" + string.Concat(views), temp, cancel);
        }

        var outputs = new Dictionary<string, IReadOnlyList<string>>();
        foreach (var output in statements.Where(statement => statement.Kind == StatementKind.Output))
        {
            var path = $"{attempt}/{output.Name}.parquet";
            await lake.UploadAsync(temp[output.Name], path, cancel);
            outputs[output.Name] = [path];
        }

        return new(job) { Outputs = outputs };
    }

    public Task<JobState> PollAsync(JobState state, CancellationToken cancel) => Task.FromResult(state);

    public Task StopAsync(string runId, CancellationToken cancel) => Task.CompletedTask;

    private static bool IsOutOfMemory(Exception? error) =>
        error is DuckDBException && error.Message.Contains("Out of Memory", StringComparison.Ordinal);

    private void Run(
        string script,
        IReadOnlyList<Statement> statements,
        string setup,
        TempFolder temp,
        CancellationToken cancel
    )
    {
        using var database = new DuckDb(settings, temp, cancel);
        database.Execute(Tuning + SqlScript.DuckDbMacros + setup);
        var lastUses = LastUses(statements);
        foreach (var (index, statement) in statements.Index())
        {
            try
            {
                database.Execute(ToDuckDb(statement, temp));
            }
            catch (DuckDBException error)
            {
                throw Failed(script, statement, error);
            }

            var doneWith = statements.Where((table, at) => table.Kind == StatementKind.Table && lastUses[at] == index);
            foreach (var table in doneWith)
            {
                database.Execute($"DROP TABLE {table.Name}");
            }
        }
    }

    private static string ToDuckDb(Statement statement, TempFolder temp)
    {
        var (kind, name, sql) = statement;
        return kind switch
        {
            StatementKind.View => $"CREATE VIEW {name} AS {sql}",
            StatementKind.Table => $"CREATE TABLE {name} AS {sql}",
            _ => $"COPY ({sql}) TO {DuckDb.Literal(temp[name])} ({ParquetOptions}); "
                + $"CREATE VIEW {name} AS FROM {DuckDb.ReadParquet([temp[name]])}",
        };
    }

    private static BiException Failed(string script, Statement statement, DuckDBException error)
    {
        var cause = error.Message.Split('\n')[0].TrimEnd('.');
        var advice = error switch
        {
            _ when FullDisk.Caused(error) => FullDisk.Advice,
            _ when IsOutOfMemory(error) => "Raise memory-limit",
            _ => "Check the free disk space",
        };
        return BiException.Failed(
            $"The statement '{statement.Name}' of {script}.sql failed: {cause}. {advice}, then run again.",
            error
        );
    }

    /// <summary>
    /// For each statement, the last one that reads it, directly or through views. After that its memory can go.
    /// </summary>
    private static int[] LastUses(IReadOnlyList<Statement> statements)
    {
        var words = statements.Select(statement => Regex.Split(statement.Sql, @"\W+").ToHashSet()).ToArray();
        var last = new int[statements.Count];
        for (var at = statements.Count - 1; at >= 0; at--)
        {
            last[at] = at;
            for (var user = at + 1; user < statements.Count; user++)
            {
                if (words[user].Contains(statements[at].Name))
                {
                    last[at] = Math.Max(last[at], statements[user].Kind == StatementKind.View ? last[user] : user);
                }
            }
        }

        return last;
    }
}
