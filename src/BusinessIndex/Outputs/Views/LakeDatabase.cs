using BusinessIndex.Lakes;
using BusinessIndex.Lists;
using BusinessIndex.Queries;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Sql;
using BusinessIndex.Text;
using DuckDB.NET.Data;

namespace BusinessIndex.Views;

/// <summary>A private DuckDB over the lake, for one question. It takes no lock, and changes nothing there.</summary>
internal sealed class LakeDatabase : IDisposable
{
    private readonly LocalTables _tables;
    private readonly CurrentRelease? _current;
    private readonly TempFolder _temp;
    private readonly DuckDb _database;
    private readonly List<IDisposable> _owned = [];
    private readonly HashSet<string> _warnings = [];
    private int _variables;

    /// <param name="tables">May serve many questions, and stays open.</param>
    public LakeDatabase(LocalTables tables, CurrentRelease? current, CancellationToken cancel)
    {
        _tables = tables;
        _current = current;
        Cancel = cancel;
        _temp = tables.NewTempFolder();
        _database = new DuckDb(tables.Workspace.Settings, _temp, cancel);
        _database.Execute(Resources.Read("view-macros.sql"));
    }

    public CurrentRelease Current => _current ?? throw new InvalidOperationException("No release was opened.");

    public CancellationToken Cancel { get; }

    /// <summary>Hears each warning once. Null if nobody will see them, so that none need be looked for.</summary>
    public Action<string>? OnWarning { get; set; }

    public Workspace Workspace => _tables.Workspace;

    public ILake Lake => Workspace.Lake;

    public Lineage Lineage => new(Current.Pointer);

    /// <param name="runId">The run that asks, if one does. Its scratch space then takes what is spilt.</param>
    public static async Task<LakeDatabase> OpenAsync(
        Workspace workspace,
        CancellationToken cancel,
        string? runId = null
    )
    {
        var current = await ReleaseCatalog.CurrentAsync(workspace.Lake, cancel);
        var tables = new LocalTables(workspace, new Shelf(workspace.Lake), runId);
        return new LakeDatabase(tables, current, cancel) { _owned = { tables } };
    }

    /// <summary>For a question about somebody's own files, which needs no lake.</summary>
    public static LakeDatabase WithoutRelease(Workspace workspace, CancellationToken cancel) =>
        new(new LocalTables(workspace, new Shelf(workspace.Lake)), current: null, cancel);

    public void Warn(string warning)
    {
        if (_warnings.Add(warning))
        {
            OnWarning?.Invoke(warning);
        }
    }

    public Task<Release> ReadReleaseAsync(string runId) => ReleaseCatalog.ReadAsync(Lake, runId, Cancel);

    /// <summary>The standing release of a month; the current release for null.</summary>
    public Task<Release> FindMonthAsync(string? period) => ReadReleaseAsync(Lineage.RequireStanding(period));

    /// <summary>What to write after FROM for one of a release's tables.</summary>
    public Task<string> TableAsync(Release release, string table) => _tables.SqlOfAsync(release, table, Cancel);

    public Task<string> TableAsync(IReadOnlyList<string> parts) => _tables.SqlOfAsync(parts, Cancel);

    /// <summary>Returns SQL that stands for the value, so that nobody's text becomes part of a statement.</summary>
    public string Bind(object? value)
    {
        var name = $"value{++_variables}";
        _database.Query($"SET VARIABLE {name} = ?", [value], _ => { });
        return $"getvariable('{name}')";
    }

    public void Execute(string sql) => _database.Execute(sql);

    /// <summary>Makes a table of values from outside the lake.</summary>
    /// <param name="columns">Their names and types, as SQL.</param>
    public async Task AddTableAsync(string name, string columns, IAsyncEnumerable<Action<IDuckDBAppenderRow>> rows)
    {
        Execute($"CREATE OR REPLACE TABLE {name} ({columns})");
        using var table = _database.Connection.CreateAppender(name);
        await foreach (var fill in rows)
        {
            var row = table.CreateRow();
            fill(row);
            row.EndRow();
        }
    }

    public List<T> Query<T>(string sql, Func<DuckDBDataReader, T> read)
    {
        var rows = new List<T>();
        _database.Query(sql, [], row => rows.Add(read(row)));
        return rows;
    }

    public long Count(string rows) => Query($"SELECT count(*) FROM {rows}", row => row.GetInt64(0))[0];

    /// <summary>A query's rows as they come. Read them before the next query, and before this is disposed.</summary>
    public ListTable Stream(string sql)
    {
        var command = _database.Connection.CreateCommand();
        _owned.Add(command);
        _owned.Add(Cancel.Register(command.Cancel));
        command.CommandText = sql;
        command.UseStreamingMode = true;
        var reader = command.ExecuteReader();
        _owned.Add(reader);
        return ListTable.Of(reader);
    }

    /// <summary>A query's rows as a temporary Parquet file, for code that reads columns in batches.</summary>
    public (ILake Folder, string Part) Store(string sql)
    {
        var file = _temp.NewPath();
        Execute($"COPY ({sql}) TO {DuckDb.Literal(file)} (FORMAT parquet)");
        return (new FolderLake(_temp.Path), Path.GetFileName(file));
    }

    public void Dispose()
    {
        _owned.Reverse();
        _owned.ForEach(owned => owned.Dispose());
        _database.Dispose();
        _temp.Dispose();
    }
}
