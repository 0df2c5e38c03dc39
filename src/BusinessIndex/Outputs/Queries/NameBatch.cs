using BusinessIndex.Tables;

namespace BusinessIndex.Queries;

/// <summary>A batch of entries, with the columns that a search by name looks at.</summary>
internal sealed class NameBatch(Column[] columns, SearchFilter[] filters)
{
    private static readonly string[] OwnColumns = ["id", "BusinessName", "TradingStyle"];
    private readonly Column[] _filtered = columns[OwnColumns.Length..];

    public Column Ids { get; } = Named(columns, "id");

    public Column Names { get; } = Named(columns, "BusinessName");

    public Column Styles { get; } = Named(columns, "TradingStyle");

    public int Rows => Ids.Rows;

    public static IEnumerable<NameBatch> Read(TableFile file, int group, List<SearchFilter> filters)
    {
        string[] names = [.. OwnColumns, .. filters.Select(filter => filter.Column)];
        return file.Read(names, [group]).Select(batch => new NameBatch(batch, [.. filters]));
    }

    public bool Passes(int row)
    {
        for (var at = 0; at < filters.Length; at++)
        {
            if (!filters[at].Accepts(_filtered[at].Text(row)))
            {
                return false;
            }
        }

        return true;
    }

    private static Column Named(Column[] columns, string name) => columns.First(column => column.Field.Name == name);
}
