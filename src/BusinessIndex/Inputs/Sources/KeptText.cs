using BusinessIndex.Deliveries;
using BusinessIndex.Tables;
using BusinessIndex.Text;

namespace BusinessIndex.Sources;

/// <summary>Writes every value of a row, as text, under the columns of all the source's files.</summary>
internal sealed class KeptText(Partition partition, TableWriter table)
{
    private readonly TextBlock _block = new(
        partition.File.Headings.Count,
        PositionsOf(partition.Columns, Header.ColumnNames(partition.File.Headings))
    );

    public void Add(CsvFields fields)
    {
        _block.Add(fields.Data, fields.Starts, fields.Ends);
        if (_block.IsFull)
        {
            table.Take(_block);
        }
    }

    public void Flush()
    {
        if (_block.Rows > 0)
        {
            table.Take(_block);
        }
    }

    private static int[] PositionsOf(IReadOnlyList<string> columns, List<string> own) =>
        [.. columns.Select(column => own.FindIndex(name => name.Equals(column, StringComparison.OrdinalIgnoreCase)))];
}
