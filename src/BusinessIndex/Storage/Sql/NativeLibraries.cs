using DuckDB.NET.Data;
using ParquetSharp;

namespace BusinessIndex.Sql;

/// <summary>DuckDB and Parquet take a tenth of a second to load, which can pass while something else is done.</summary>
internal static class NativeLibraries
{
    private static readonly Lazy<Task> Loading = new(() => Task.Run(Load));

    /// <summary>It never fails. Their first real use reports a fault, if it lasts.</summary>
    public static async Task LoadAsync() => await Loading.Value.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private static void Load()
    {
        using var connection = new DuckDBConnection("DataSource=:memory:");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = "SELECT 1";
        command.ExecuteNonQuery();
        using var properties = ReaderProperties.GetDefaultReaderProperties();
    }
}
