namespace BusinessIndex.Lists;

/// <summary>A row's values as its file has them, however many those are.</summary>
/// <param name="Line">Its line in a text, or its number in a sheet or a Parquet file.</param>
internal sealed record RawRow(long Line, string[] Cells)
{
    /// <summary>It opens a quote that never closes, so its values are a guess.</summary>
    public bool IsUnclosed { get; init; }

    /// <summary>How many cells it has, up to the last that is not blank.</summary>
    public int Reach => Array.FindLastIndex(Cells, cell => cell != "") + 1;
}

/// <summary>What the reader of one format makes of a list.</summary>
/// <param name="Rows">Those below the header. They can be gone through again.</param>
internal sealed record RawList(IReadOnlyList<string> Headings, Func<IAsyncEnumerable<RawRow>> Rows)
{
    /// <summary>It is CSV, whose rows are told by their lines.</summary>
    public bool IsText { get; init; }

    public bool HasDecimalComma { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
