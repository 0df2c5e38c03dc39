using System.Numerics;

namespace BusinessIndex.Tables;

/// <summary>Works out Parquet's definition and repetition levels from a <see cref="Column"/>'s row ends.</summary>
internal static class RowLevels
{
    // Definition levels of an optional list of optional items.
    private const int EmptyList = 1;
    private const int ListItem = 3;

    /// <param name="definitions">Has one place for each row.</param>
    public static void OfScalars<T>(ReadOnlySpan<int> rowEnds, Span<T> definitions)
        where T : struct, IBinaryInteger<T>
    {
        var values = rowEnds[^1];
        if (values == 0 || values == definitions.Length)
        {
            definitions.Fill(values == 0 ? T.Zero : T.One);
            return;
        }

        for (var row = 0; row < definitions.Length; row++)
        {
            definitions[row] = T.CreateTruncating(rowEnds[row + 1] - rowEnds[row]);
        }
    }

    /// <summary>One for each item and each empty list.</summary>
    public static int CountInLists(ReadOnlySpan<int> rowEnds)
    {
        var count = rowEnds[^1];
        for (var row = 1; row < rowEnds.Length; row++)
        {
            count += rowEnds[row] == rowEnds[row - 1] ? 1 : 0;
        }

        return count;
    }

    /// <summary>Fills two spans of <see cref="CountInLists"/> places.</summary>
    public static void OfLists<T>(ReadOnlySpan<int> rowEnds, Span<T> definitions, Span<T> repetitions)
        where T : struct, IBinaryInteger<T>
    {
        // A level is that of a list's further item, unless it starts a row.
        definitions.Fill(T.CreateTruncating(ListItem));
        repetitions.Fill(T.One);
        var level = 0;
        for (var row = 1; row < rowEnds.Length; row++)
        {
            var items = rowEnds[row] - rowEnds[row - 1];
            var isEmpty = items == 0 ? 1 : 0;
            definitions[level] = T.CreateTruncating(ListItem - (isEmpty * (ListItem - EmptyList)));
            repetitions[level] = T.Zero;
            level += items + isEmpty;
        }
    }
}
