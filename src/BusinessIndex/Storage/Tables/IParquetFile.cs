namespace BusinessIndex.Tables;

/// <summary>A Parquet file that is being written. It leaves its stream open.</summary>
internal interface IParquetFile : IDisposable
{
    IReadOnlyList<Field> Fields { get; }

    void AddRowGroup(Column[] columns);

    /// <summary>Writes the footer.</summary>
    void Finish();
}
