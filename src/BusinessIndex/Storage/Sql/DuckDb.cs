using System.Globalization;
using BusinessIndex.Configuration;
using BusinessIndex.Lakes;
using DuckDB.NET.Data;

namespace BusinessIndex.Sql;

/// <summary>
/// An in-process database that keeps to the memory limit, spills to a temporary folder and downloads nothing.
/// </summary>
internal sealed class DuckDb : IDisposable
{
    private const long LeastMemoryPerThread = 256 << 20;

    /// <summary>DuckDB parts a pattern at each backslash, so this class says "no other character" instead.</summary>
    private const string OnlyBackslash = "[!]-\u007f\u0001-[]";

    private readonly CancellationToken _cancel;

    public DuckDb(Settings settings, TempFolder temp, CancellationToken cancel)
    {
        _cancel = cancel;
        var memory = LoadSettings.MemoryOf(settings);
        var threads = Math.Clamp(memory / LeastMemoryPerThread, 1, Environment.ProcessorCount);
        Connection = new("DataSource=:memory:");
        Connection.Open();
        Execute(
            string.Create(
                CultureInfo.InvariantCulture,
                $"""
                SET autoinstall_known_extensions = false;
                SET autoload_known_extensions = false;
                SET memory_limit = '{memory}B';
                SET threads = {threads};
                SET temp_directory = {Literal(temp.NewPath())};
                """
            )
        );
    }

    public DuckDBConnection Connection { get; }

    public static string Literal(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    public static string Identifier(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>
    /// A table function over local files, whose paths are taken as they are and never as patterns or partition keys.
    /// </summary>
    public static string ReadParquet(IEnumerable<string> files)
    {
        var paths = files.Select(file => Literal(WithoutWildcards(file)));
        return $"read_parquet([{string.Join(", ", paths)}], hive_partitioning = false)";
    }

    public void Execute(string sql) => Run(sql, [], command => command.ExecuteNonQuery());

    /// <summary>Streams a query's rows. Values go in as parameters, one for each ? in the text.</summary>
    public void Query(string sql, IEnumerable<object?> parameters, Action<DuckDBDataReader> eachRow) =>
        Run(sql, parameters, command =>
        {
            command.UseStreamingMode = true;
            using var reader = command.ExecuteReader();
            while (reader.Read())
            {
                eachRow(reader);
            }
        });

    public void Dispose() => Connection.Dispose();

    private void Run(string sql, IEnumerable<object?> parameters, Action<DuckDBCommand> run)
    {
        _cancel.ThrowIfCancellationRequested();
        using var command = Connection.CreateCommand();
        command.CommandText = sql;
        foreach (var value in parameters)
        {
            command.Parameters.Add(new DuckDBParameter(value ?? DBNull.Value));
        }

        using var interrupt = _cancel.Register(command.Cancel);
        try
        {
            run(command);
        }
        finally
        {
            // An interrupted query ends in an engine error, or just ends early.
            _cancel.ThrowIfCancellationRequested();
        }
    }

    private static string WithoutWildcards(string path)
    {
        var pattern = string.Concat(path.Select(c => c is '*' or '?' or '[' ? $"[{c}]" : c.ToString()));
        var isPlain = pattern == path || OperatingSystem.IsWindows();
        return isPlain ? pattern : pattern.Replace("\\", OnlyBackslash, StringComparison.Ordinal);
    }
}
