using System.Globalization;
using BusinessIndex.Tables;
using ParquetSharp;
using Column = BusinessIndex.Tables.Column;
using Encoding = System.Text.Encoding;

namespace BusinessIndex.Queries;

/// <summary>Values to look for in one column, whether it holds text, numbers or lists of either.</summary>
internal sealed class Wanted
{
    private const int MostToSkimFor = 16;
    private const int SkimBatch = 2048;
    private readonly HashSet<string> _texts;
    private readonly byte[][] _bytes;
    private readonly long[] _numbers;

    public Wanted(string column, IEnumerable<string> values)
    {
        Column = column;
        _texts = [.. values];
        _bytes = [.. _texts.Select(Encoding.UTF8.GetBytes)];
        _numbers = [.. _texts.Select(AsNumber).OfType<long>().Order()];
    }

    public Wanted(string column, IEnumerable<long> values)
        : this(column, values.Select(value => value.ToString(CultureInfo.InvariantCulture))) { }

    public string Column { get; }

    public bool IsEmpty => _texts.Count == 0;

    /// <summary>The values as UTF-8.</summary>
    public IReadOnlyList<byte[]> Texts => _bytes;

    /// <summary>The same values in another column.</summary>
    public Wanted In(string column) => new(column, _texts);

    /// <summary>Rules a row group out cheaply: numbers by its statistics, text by a skim that builds no rows.</summary>
    public bool MayBeIn(TableFile file, int group)
    {
        var index = file.IndexOf(Column);
        if (!file.Fields[index].IsText)
        {
            return file.MayHoldAny(group, Column, _numbers);
        }

        using var reader = file.Parquet.RowGroup(group);
        using var texts = (ColumnReader<ByteArray>)reader.Column(index);
        return _bytes.Length > MostToSkimFor || Skim(texts);
    }

    /// <summary>Adds the positions of the batch's matching rows, counted from <paramref name="first"/>.</summary>
    public void Find(Column batch, int first, ISet<int> found)
    {
        for (var row = 0; row < batch.Rows; row++)
        {
            for (var item = 0; item < batch.Count(row); item++)
            {
                var isWanted = batch.Field.IsText ? Has(batch.Text(row, item)) : Has(batch.Number(row, item));
                if (isWanted)
                {
                    found.Add(first + row);
                }
            }
        }
    }

    private static long? AsNumber(string text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;

    private bool Has(long number) => _numbers.AsSpan().BinarySearch(number) >= 0;

    private bool Has(ReadOnlySpan<byte> text) =>
        _bytes.Length == 1 ? text.SequenceEqual(_bytes[0]) : _texts.Contains(Encoding.UTF8.GetString(text));

    private unsafe bool Skim(ColumnReader<ByteArray> reader)
    {
        Span<short> definitions = stackalloc short[SkimBatch];
        Span<short> repetitions = stackalloc short[SkimBatch];
        Span<ByteArray> values = stackalloc ByteArray[SkimBatch];
        while (reader.ReadBatch(SkimBatch, definitions, repetitions, values, out var count) > 0)
        {
            foreach (var wanted in _bytes)
            {
                foreach (var value in values[..(int)count])
                {
                    if (new ReadOnlySpan<byte>((void*)value.Pointer, value.Length).SequenceEqual(wanted))
                    {
                        return true;
                    }
                }
            }
        }

        return false;
    }
}
