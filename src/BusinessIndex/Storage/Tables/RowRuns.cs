namespace BusinessIndex.Tables;

/// <summary>Neighbouring rows of a column lie side by side, so many can be handled as one.</summary>
internal static class RowRuns
{
    public static bool AreSame(Column one, int row, Column other, int otherRow, int rows)
    {
        var ends = one.RowEnds.Slice(row, rows + 1);
        var otherEnds = other.RowEnds.Slice(otherRow, rows + 1);
        if (!Offsets.AreInStep(ends, otherEnds))
        {
            return false;
        }

        var first = ends[0];
        var otherFirst = otherEnds[0];
        var values = ends[^1] - first;
        if (!one.Field.IsText)
        {
            return one.Numbers.Slice(first, values).SequenceEqual(other.Numbers.Slice(otherFirst, values));
        }

        return Offsets.AreInStep(one.TextEnds.Slice(first, values + 1), other.TextEnds.Slice(otherFirst, values + 1))
            && one.TextBetween(first, first + values).SequenceEqual(other.TextBetween(otherFirst, otherFirst + values));
    }

    /// <summary>The processor cannot follow the dozens of arrays that a row at a time is read from.</summary>
    public static void StartFetching(Column[] batch, int row, int rows)
    {
        foreach (var column in batch)
        {
            Prefetch.All(column.RowEnds.Slice(row, rows + 1));
        }

        foreach (var column in batch)
        {
            var values = column.RowEnds[row]..column.RowEnds[row + rows];
            if (column.Field.IsText)
            {
                Prefetch.All(column.TextEnds[values]);
                Prefetch.All(column.TextBetween(values.Start.Value, values.End.Value));
            }
            else
            {
                Prefetch.All(column.Numbers[values]);
            }
        }
    }
}
