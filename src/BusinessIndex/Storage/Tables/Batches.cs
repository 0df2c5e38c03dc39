namespace BusinessIndex.Tables;

/// <summary>A batch is a <see cref="Column"/> for each field, all with the same rows.</summary>
internal static class Batches
{
    /// <summary>It searches, so call it outside a loop over rows that must be quick.</summary>
    public static Column Named(this Column[] batch, string name)
    {
        foreach (var column in batch)
        {
            if (column.Field.IsNamed(name))
            {
                return column;
            }
        }

        throw new ArgumentException($"The batch has no column {name}.", nameof(name));
    }
}
