using Parquet;
using Parquet.Schema;
using Parquet.Serialization;

namespace BusinessIndex.Lists;

/// <summary>Reads Parquet of any schema as text, a row group at a time.</summary>
internal sealed class ParquetList(Stream stream, string shown, CancellationToken cancel)
{
    // Spark's decimals have up to 38 digits, and .NET's have 28.
    private static ParquetOptions Options => new() { UseBigDecimal = true };

    public static async Task<RawList> OpenAsync(Stream stream, string shown, CancellationToken cancel)
    {
        var list = new ParquetList(stream, shown, cancel);
        await using var file = await list.GuardAsync(() =>
            ParquetReader.CreateAsync(stream, Options, cancellationToken: cancel)
        );
        var fields = file.Schema.Fields;
        var groups = file.RowGroupCount;
        return new RawList([.. fields.Select(field => field.Name)], () => list.ReadAsync(fields, groups));
    }

    private static string TextOf(Field field, object? value) =>
        CellText.Of(field is TimeDataField time && value is not null ? TimeOf(time, value) : value).Trim();

    /// <summary>The library gives a time of day as a count of its units.</summary>
    private static TimeOnly TimeOf(TimeDataField field, object count) =>
        new(
            field.Precision switch
            {
                TimeUnitPrecision.Millis => (int)count * TimeSpan.TicksPerMillisecond,
                TimeUnitPrecision.Micros => (long)count * TimeSpan.TicksPerMicrosecond,
                _ => (long)count / TimeSpan.NanosecondsPerTick,
            }
        );

    private async IAsyncEnumerable<RawRow> ReadAsync(IReadOnlyList<Field> fields, int groups)
    {
        long number = 0;
        for (var group = 0; group < groups; group++)
        {
            var rows = await GuardAsync(() =>
                ParquetSerializer.DeserializeUntypedAsync(stream, Options, group, cancel)
            );
            foreach (var row in rows.Data)
            {
                var cells = fields.Select(field => TextOf(field, row.GetValueOrDefault(field.Name)));
                yield return new RawRow(++number, [.. cells]);
            }
        }
    }

    /// <summary>What the library throws for bytes that it cannot decode is of any type.</summary>
    private async Task<T> GuardAsync<T>(Func<Task<T>> read)
    {
        try
        {
            return await read();
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            throw BiException.Refused(
                $"{shown} cannot be read as Parquet ({error.Message.Split('\n')[0].TrimEnd('.', '\r')}). "
                    + "If it is not damaged or cut short, export it as CSV.",
                error
            );
        }
    }
}
