using System.Text;
using BusinessIndex.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Lists;

/// <summary>One row of a list. A column that is null, as <see cref="ListReader.Find"/> may give, has no value.</summary>
/// <param name="Line">Its line in a text, or its number in a sheet or a Parquet file.</param>
/// <param name="Cells">One for each heading, as it was written, which is how it should go back out.</param>
/// <param name="Fault">Why its values may stand in the wrong columns; null if it is sound.</param>
internal sealed record ListRow(ListReader List, long Line, IReadOnlyList<string> Cells, string? Fault)
{
    public bool IsBlank => Cells.All(cell => cell == "");

    /// <summary>A name or address. NULL or NAN is null only in a list that writes it for no value.</summary>
    public string? Text(int? column) =>
        Tidy(column) is { } text && !NullWords.IsUnmistakable(text) && !List.WritesForNoValue(text) ? text : null;

    /// <summary>A reference, postcode or code, which no word for a blank can be.</summary>
    public string? Code(int? column) => Tidy(column) is { } text && !NullWords.Contains(text) ? text : null;

    /// <summary>A number with all its digits. A value that is neither blank nor a number refuses the list.</summary>
    public decimal? Number(int? column)
    {
        if (Code(column) is not { } text)
        {
            return null;
        }

        return Numbers.ParseExactly(text, List.HasDecimalComma)
            ?? throw Refusal(
                $"{List.Headings[column!.Value]} is '{Findings.Shorten(text)}', which is not a number. Mend it, and try again."
            );
    }

    /// <summary>An error that starts with the file and the line.</summary>
    public BiException Refusal(string cause) => BiException.Refused($"{List.PlaceOf(Line)}: {cause}");

    private string? Tidy(int? column) =>
        column is { } at && WorkbookEscapes.Undo(Cells[at]).Trim() is not "" and var text
            ? Encoding.UTF8.GetString(TextValues.Tidy(Encoding.UTF8.GetBytes(text)))
            : null;
}
