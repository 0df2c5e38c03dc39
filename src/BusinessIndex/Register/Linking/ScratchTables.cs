using BusinessIndex.Lakes;
using BusinessIndex.Tables;

namespace BusinessIndex.Linking;

/// <summary>Several tables that one step writes side by side, on local disk until all are whole.</summary>
internal sealed class ScratchTables(ILake lake, TempFolder temp, string attempt) : IDisposable
{
    private readonly List<(string Name, Stream File, TableWriter Writer)> _open = [];

    public TableWriter Add(string name, params Field[] fields)
    {
        var file = File.Create(temp[name]);
        var writer = new TableWriter(file, fields, TableStyle.Fast);
        _open.Add((name, file, writer));
        return writer;
    }

    /// <summary>Puts the tables in the lake, and returns their paths by name.</summary>
    public async Task<Dictionary<string, string>> FinishAsync(CancellationToken cancel)
    {
        var paths = _open.ToDictionary(table => table.Name, table => $"{attempt}/{table.Name}.parquet");
        _open.ForEach(table => table.Writer.Finish());
        Dispose();
        foreach (var (name, path) in paths)
        {
            await lake.UploadAsync(temp[name], path, cancel);
        }

        return paths;
    }

    public void Dispose()
    {
        foreach (var (_, file, writer) in _open)
        {
            writer.Dispose();
            file.Dispose();
        }

        _open.Clear();
    }
}
