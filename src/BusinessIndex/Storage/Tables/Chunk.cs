namespace BusinessIndex.Tables;

/// <summary>Where one column of a row group was written. Its sizes include the page's header.</summary>
internal sealed record Chunk(Field Field, long Offset, int Levels, int PlainBytes, int StoredBytes)
{
    /// <summary>Null unless the column is of scalar numbers.</summary>
    public NumberRange? Range { get; init; }
}

/// <summary>What lets a reader pass over a row group. With nothing but nulls, the least is above the most.</summary>
internal sealed record NumberRange(long Least, long Most, int Nulls)
{
    public static NumberRange? Of(Column column)
    {
        if (column.Field.IsText || column.Field.IsList)
        {
            return null;
        }

        var least = long.MaxValue;
        var most = long.MinValue;
        foreach (var number in column.Numbers)
        {
            least = Math.Min(least, number);
            most = Math.Max(most, number);
        }

        return new NumberRange(least, most, Nulls: column.Rows - column.Values);
    }
}
