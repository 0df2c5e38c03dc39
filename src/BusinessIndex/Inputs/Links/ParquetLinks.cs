using BusinessIndex.Configuration;
using BusinessIndex.Lakes;
using BusinessIndex.Sql;
using DuckDB.NET.Data;

namespace BusinessIndex.Links;

/// <summary>
/// Links in Parquet come with any types and list encoding. As JSON Lines they follow the same rules as all others,
/// with the row as the line.
/// </summary>
internal static class ParquetLinks
{
    /// <summary>Returns the path of the JSON, in <paramref name="temp"/>.</summary>
    public static string ToJsonLines(
        string parquet,
        string shown,
        Settings settings,
        TempFolder temp,
        CancellationToken cancel
    )
    {
        var json = temp.NewPath();
        using var database = new DuckDb(settings, temp, cancel);
        try
        {
            database.Execute($"COPY (FROM {DuckDb.ReadParquet([parquet])}) TO {DuckDb.Literal(json)} (FORMAT json)");
            return json;
        }
        catch (DuckDBException error)
        {
            var cause = error.Message.Split('\n')[0].TrimEnd('.');
            if (EngineMemory.RanOut(error))
            {
                throw BiException.Failed(
                    $"There is too little memory to read {shown} ({cause}). {EngineMemory.Advice}, or export it with smaller row groups, then run again.",
                    error
                );
            }

            if (cause.Contains("write", StringComparison.OrdinalIgnoreCase))
            {
                throw new IOException(cause, error);
            }

            throw BiException.Refused(
                $"{shown} is damaged or cut short, and cannot be read as Parquet ({cause}). Export or upload it again.",
                error
            );
        }
    }
}
