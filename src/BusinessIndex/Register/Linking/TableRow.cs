using System.Text;
using BusinessIndex.Tables;

namespace BusinessIndex.Linking;

/// <summary>Adds one row to a table, a value at a time in the order of its fields.</summary>
internal readonly struct TableRow(TableWriter table, int column = 0)
{
    public TableRow Add(long? number)
    {
        table.Columns[column].AddNumber(number);
        return Next();
    }

    public TableRow Add(ReadOnlySpan<byte> text)
    {
        table.Columns[column].AddText(text);
        return Next();
    }

    public TableRow Add(string? text)
    {
        Span<byte> bytes = stackalloc byte[128];
        return Encoding.UTF8.TryGetBytes(text, bytes, out var length)
            ? Add(bytes[..length])
            : Add(Encoding.UTF8.GetBytes(text!));
    }

    private TableRow Next()
    {
        if (column == table.Columns.Length - 1)
        {
            table.EndRow();
        }

        return new TableRow(table, column + 1);
    }
}
