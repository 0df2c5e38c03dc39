using System.Collections;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace BusinessIndex.Lists;

/// <summary>Any value of a workbook, a Parquet file or a query as text, the same on every machine.</summary>
internal static class CellText
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>Null is empty, a date is YYYY-MM-DD, a list is [a,b], and a number has no exponent.</summary>
    public static string Of(object? value) =>
        value switch
        {
            null or DBNull => "",
            string text => text,
            ReadOnlyMemory<char> text => text.ToString(),
            bool truth => truth ? "true" : "false",
            double number => OfNumber(number),
            float number => OfNumber(double.Parse(number.ToString(Invariant), Invariant)),
            DateOnly date => date.ToString("yyyy-MM-dd", Invariant),
            DateTime time when time.TimeOfDay == TimeSpan.Zero => Of(DateOnly.FromDateTime(time)),
            DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss.FFFFFF", Invariant),
            DateTimeOffset time => time.ToString("yyyy-MM-dd HH:mm:ss.FFFFFFzzz", Invariant),
            TimeOnly time => time.ToString("HH:mm:ss.FFFFFF", Invariant),
            ReadOnlyMemory<byte> bytes => Of(bytes.ToArray()),
            byte[] bytes => Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Convert.ToHexString(bytes),
            Stream blob => Of(new BinaryReader(blob).ReadBytes(checked((int)blob.Length))),
            IDictionary parts =>
                $"{{{string.Join(',', parts.Keys.Cast<object>().Select(key => $"{Of(key)}:{Of(parts[key])}"))}}}",
            IEnumerable items => $"[{string.Join(',', items.Cast<object?>().Select(Of))}]",
            _ => Convert.ToString(value, Invariant) ?? "",
        };

    /// <summary>A whole number keeps every digit. A fraction keeps 15, as in a spreadsheet, so 0.1 + 0.2 is 0.3.</summary>
    private static string OfNumber(double number) =>
        Math.Abs(number) switch
        {
            0 => "0",
            < 1e21 when double.IsInteger(number) => number.ToString("F0", Invariant),
            > 1e-12 and < 1e21 => ((decimal)number).ToString(Invariant),
            _ => number.ToString(Invariant),
        };
}
