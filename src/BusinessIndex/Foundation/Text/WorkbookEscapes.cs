using System.Globalization;
using System.Text.RegularExpressions;

namespace BusinessIndex.Text;

/// <summary>A workbook writes a carriage return as _x000D_, and some tools that read one leave it so.</summary>
internal static partial class WorkbookEscapes
{
    public static bool MayBeIn(ReadOnlySpan<byte> text) => text.IndexOf("_x00"u8) >= 0;

    /// <summary>With the ASCII character that each escape stands for. No value may hold a NUL, so that one goes.</summary>
    public static string Undo(string text) =>
        Escape()
            .Replace(text, escape =>
                int.Parse(escape.ValueSpan[2..6], NumberStyles.HexNumber, CultureInfo.InvariantCulture)
                    is > 0
                        and var code
                    ? $"{(char)code}"
                    : ""
            );

    // Release 1.1 published references with such an escape in capitals.
    [GeneratedRegex("_[xX]00[0-7][0-9A-Fa-f]_")]
    private static partial Regex Escape();
}
