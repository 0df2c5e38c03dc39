using BusinessIndex.Entries;
using BusinessIndex.Tables;
using BusinessIndex.Views;

namespace BusinessIndex.Packs;

/// <summary>Receives one row: the batch that holds it, which is reused afterwards, and its place there.</summary>
internal delegate void RowHandler(Column[] columns, int row);

/// <summary>
/// The columns and rows that <c>--select</c> and <c>--where</c> ask for, and how to read no more than those.
/// </summary>
internal sealed record Selection(IReadOnlyList<Field> Fields, RowTest[] Conditions)
{
    public static Selection Parse(IReadOnlyList<Field> available, string? select, IEnumerable<string> where)
    {
        var columns = ColumnsOf(available);
        var fields = select is null ? available : ViewColumn.FindAll(columns, select).ConvertAll(FieldOf);
        var conditions = where.Select(typed => Condition.Parse(typed, columns));
        return new Selection(
            fields,
            [.. conditions.Select(condition => new RowTest(condition, FieldOf(condition.Column)))]
        );

        Field FieldOf(ViewColumn column) => available.First(field => field.Name == column.Name);
    }

    public static Field Find(IReadOnlyList<Field> fields, string name)
    {
        var found = ViewColumn.Find(ColumnsOf(fields), name);
        return fields.First(field => field.Name == found.Name);
    }

    /// <summary>Hands over the file's matching rows, up to <paramref name="limit"/>, and returns how many.</summary>
    public long Scan(TableFile file, RowHandler eachRow, long limit, CancellationToken cancel)
    {
        long count = 0;
        var batches =
            Conditions.Length == 0
                ? file.Read(Fields, rowGroups: null).Select(columns => (columns, Enumerable.Range(0, columns[0].Rows)))
                : Enumerable
                    .Range(0, file.RowGroups)
                    .Where(group => MayMatch(file, group))
                    .SelectMany(group => Filter(file, group, cancel));
        foreach (var (columns, rows) in batches)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (var row in rows)
            {
                eachRow(columns, row);
                if (++count == limit)
                {
                    return count;
                }
            }
        }

        return count;
    }

    private static List<ViewColumn> ColumnsOf(IReadOnlyList<Field> fields) =>
        [
            .. fields.Select(field =>
                EntrySchema.Find(field.Name) is { } declared && declared.Column == field
                    ? ViewColumn.Of(declared)
                    : ViewColumn.Of(field)
            ),
        ];

    private bool MayMatch(TableFile file, int group) =>
        Conditions.Where(condition => file.Has(condition.Field.Name)).All(condition => condition.MayMatch(file, group));

    /// <summary>Reads a row group's tested columns, and its other columns only once a row has matched.</summary>
    private IEnumerable<(Column[] Columns, IEnumerable<int> Rows)> Filter(
        TableFile file,
        int group,
        CancellationToken cancel
    )
    {
        var tested = Conditions.Select(condition => condition.Field).Distinct().ToList();
        var others = Fields.Except(tested).ToList();
        var places = Array.ConvertAll(Conditions, condition => tested.IndexOf(condition.Field));
        using var otherBatches = file.Read(others, [group]).GetEnumerator();
        var rows = new List<int>();
        var batchesBehind = 0;
        foreach (var batch in file.Read(tested, [group]))
        {
            cancel.ThrowIfCancellationRequested();
            batchesBehind++;
            rows.Clear();
            rows.AddRange(Enumerable.Range(0, batch[0].Rows));
            foreach (var (condition, place) in Conditions.Zip(places))
            {
                rows.RemoveAll(row => !condition.Matches(batch[place], row));
            }

            if (rows.Count > 0)
            {
                for (; batchesBehind > 0; batchesBehind--)
                {
                    otherBatches.MoveNext();
                }

                yield return ([.. Fields.Select(ColumnOf)], rows);
            }

            Column ColumnOf(Field field) =>
                tested.Contains(field) ? batch[tested.IndexOf(field)] : otherBatches.Current[others.IndexOf(field)];
        }
    }
}
