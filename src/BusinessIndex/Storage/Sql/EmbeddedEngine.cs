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

    /// <summary>The sort and the Parquet writer each hold a slice more than once.</summary>
    private const int CopiesOfSlice = 8;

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

        TablePaths written;
        try
        {
            written = Run(job.Script, statements, FirstTrySetup + string.Concat(views), isLastTry: false, temp, cancel);
        }
        catch (BiException error) when (EngineMemory.RanOut(error.InnerException))
        {
            // Joins and a sort that run together share out the limit by estimate, and now and then overshoot it.
            // With every view stored first, and one thread, fewer run together.
            var stored = statements.Select(statement =>
                statement.Kind == StatementKind.View ? statement with { Kind = StatementKind.Table } : statement
            );
            written = Run(
                job.Script,
                [.. stored],
                "SET threads = 1;" + string.Concat(views),
                isLastTry: true,
                temp,
                cancel
            );
        }

        var outputs = new Dictionary<string, IReadOnlyList<string>>();
        foreach (var (name, files) in written)
        {
            outputs[name] = [.. files.Select(file => $"{attempt}/{Path.GetFileName(file)}.parquet")];
            foreach (var (file, path) in files.Zip(outputs[name]))
            {
                await lake.UploadAsync(file, path, cancel);
            }
        }

        return new(job) { Outputs = outputs };
    }

    public Task<JobState> PollAsync(JobState state, CancellationToken cancel) => Task.FromResult(state);

    public Task StopAsync(string runId, CancellationToken cancel) => Task.CompletedTask;

    /// <summary>Returns the local files of each output.</summary>
    private TablePaths Run(
        string script,
        IReadOnlyList<Statement> statements,
        string setup,
        bool isLastTry,
        TempFolder temp,
        CancellationToken cancel
    )
    {
        using var database = new DuckDb(settings, temp, cancel);
        database.Execute(Tuning + SqlScript.DuckDbMacros + setup);
        var written = new TablePaths();
        var lastUses = LastUses(statements);
        foreach (var (index, statement) in statements.Index())
        {
            try
            {
                if (statement.Kind == StatementKind.Output)
                {
                    written[statement.Name] = WriteOutput(database, statement, isLastTry, temp);
                }
                else
                {
                    var kind = statement.Kind == StatementKind.View ? "VIEW" : "TABLE";
                    database.Execute($"CREATE {kind} {statement.Name} AS {statement.Sql}");
                }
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

        return written;
    }

    private List<string> WriteOutput(DuckDb database, Statement output, bool isLastTry, TempFolder temp)
    {
        var files = new List<string>();
        try
        {
            Write(output.Sql);
        }
        catch (DuckDBException error) when (isLastTry && EngineMemory.RanOut(error) && SlicedSort.CanWrite(output))
        {
            SlicedSort.Write(database, output, LoadSettings.MemoryOf(settings) / CopiesOfSlice, Write);
        }

        database.Execute($"CREATE VIEW {output.Name} AS FROM {DuckDb.ReadParquet(files)}");
        return files;

        void Write(string query)
        {
            var file = temp[files.Count == 0 ? output.Name : $"{output.Name}-{files.Count}"];
            database.Execute($"COPY ({query}) TO {DuckDb.Literal(file)} ({ParquetOptions})");
            files.Add(file);
        }
    }

    private static BiException Failed(string script, Statement statement, DuckDBException error)
    {
        var cause = error.Message.Split('\n')[0].TrimEnd('.');
        var advice = error switch
        {
            _ when FullDisk.Caused(error) => FullDisk.Advice,
            _ when EngineMemory.RanOut(error) => EngineMemory.Advice,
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
