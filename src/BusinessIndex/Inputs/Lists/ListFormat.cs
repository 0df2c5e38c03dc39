namespace BusinessIndex.Lists;

/// <summary>A kind of file that a list can be written as.</summary>
internal sealed record ListFormat(
    string Extension,
    string ContentType,
    Func<ListTable, Stream, CancellationToken, Task> WriteAsync
)
{
    public static readonly ListFormat Csv = new(".csv", "text/csv; charset=utf-8", CsvListWriter.WriteAsync);

    public static readonly ListFormat Xlsx = new(
        ".xlsx",
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        WorkbookWriter.WriteAsync
    )
    {
        MostRows = 1_048_575,
    };

    public static readonly ListFormat Parquet = new(
        ".parquet",
        "application/vnd.apache.parquet",
        ParquetListWriter.WriteAsync
    );

    /// <summary>Below the header.</summary>
    public long MostRows { get; private init; } = long.MaxValue;

    /// <summary>By the extension of a file's name.</summary>
    public static ListFormat Of(string name) =>
        Array.Find([Csv, Xlsx, Parquet], format => name.EndsWith(format.Extension, StringComparison.OrdinalIgnoreCase))
        ?? throw BiException.Usage(
            $"'{name}' does not say what kind of file to write. End it with .csv, .xlsx or .parquet."
        );

    /// <summary>Writing checks this too. Whoever knows the count can be refused before the first byte is sent.</summary>
    public void RequireRoomFor(long rows)
    {
        if (rows > MostRows)
        {
            throw BiException.Usage(
                $"The list has more than {Figures.Count(MostRows)} rows, which is all that a sheet of Excel holds. "
                    + "Ask for .csv or .parquet, which have no limit, or for fewer rows."
            );
        }
    }
}
