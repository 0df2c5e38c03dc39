using ParquetSharp;

namespace BusinessIndex.Tables;

/// <summary>Skips row groups by the least and greatest value that Parquet records for each of their columns.</summary>
internal static class RowGroupBounds
{
    /// <summary>False if no number of the column lies in the range, ends included.</summary>
    public static bool MayHold(this TableFile file, int group, string column, long from, long to) =>
        file.Judge(group, column, statistics =>
            statistics is not Statistics<long> numbers || (numbers.Max >= from && numbers.Min <= to)
        );

    public static bool MayHoldAny(this TableFile file, int group, string column, long[] wanted) =>
        file.Judge(group, column, statistics =>
            statistics is not Statistics<long> { Min: var least, Max: var greatest }
            || Array.Exists(wanted, number => least <= number && number <= greatest)
        );

    /// <summary>For UTF-8 text. A null end leaves the range open on that side.</summary>
    public static bool MayHold(this TableFile file, int group, string column, byte[]? from, byte[]? to) =>
        file.Judge(group, column, statistics =>
            statistics is not Statistics<ByteArray> texts
            || ((from is null || Compare(texts.Max, from) >= 0) && (to is null || Compare(texts.Min, to) <= 0))
        );

    private static bool Judge(
        this TableFile file,
        int group,
        string column,
        Func<ParquetSharp.Statistics, bool> overlaps
    )
    {
        using var reader = file.Parquet.RowGroup(group);
        using var chunk = reader.MetaData.GetColumnChunkMetaData(file.IndexOf(column));
        using var statistics = chunk.Statistics;
        if (statistics is null)
        {
            return true;
        }

        return statistics.HasMinMax ? overlaps(statistics) : statistics.NullCount < chunk.NumValues;
    }

    private static unsafe int Compare(ByteArray bound, byte[] text) =>
        new ReadOnlySpan<byte>((void*)bound.Pointer, bound.Length).SequenceCompareTo(text);
}
