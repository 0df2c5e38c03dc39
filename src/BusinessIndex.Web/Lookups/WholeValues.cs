using BusinessIndex.Sql;
using BusinessIndex.Tables;
using BusinessIndex.Web.Analysis;
using DuckDB.NET.Data;
using Microsoft.Win32.SafeHandles;

namespace BusinessIndex.Web.Lookups;

/// <param name="Row">Among the entries.</param>
internal readonly record struct WholeValue(string Field, string Value, int Row);

/// <summary>
/// References, postcodes and whole names, in one sorted table of DuckDB. Lucene takes ten times as long over a term
/// that no other business has, and these would be two thirds of its work.
/// </summary>
internal sealed class WholeValues : IDisposable
{
    /// <summary>A look-up reads one group, and the default is eight times as large.</summary>
    private const int RowsPerGroup = 16_384;

    private readonly DuckDBConnection _database = new("DataSource=:memory:");
    private readonly List<(SafeFileHandle File, long Bytes)> _files = [];
    private readonly Func<int, int> _rowOfBase;

    /// <param name="rowOfBase">Gives today's row for one of the base, or <see cref="ReleaseIndex.NoRow"/>.</param>
    public WholeValues(IndexFolder folder, Func<int, int> rowOfBase)
    {
        _rowOfBase = rowOfBase;
        _database.Open();
        Execute("SET autoinstall_known_extensions = false; SET autoload_known_extensions = false");
        Execute("SET threads = 1; SET memory_limit = '128MB'; SET temp_directory = ''");
        var parts = new List<string>();
        foreach (var (number, part) in folder.Parts.Index())
        {
            var file = File.OpenHandle(part.WholeValues, share: FileShare.Read | FileShare.Delete);
            _files.Add((file, RandomAccess.GetLength(file)));
            Execute($"ATTACH {DuckDb.Literal(part.WholeValues)} AS part{number} (READ_ONLY)");
            parts.Add($"SELECT *, {number} = 0 AS is_base FROM part{number}.sorted");
        }

        Execute($"CREATE VIEW sorted AS {string.Join(" UNION ALL ", parts)}");
    }

    /// <summary>The table knows each by its place here.</summary>
    public static List<MappedField> Fields { get; } = [.. Mapping.Current.Fields.Where(field => field.HasWholeValues)];

    public static IReadOnlyList<Field> Columns { get; } = [Field.Text("value"), Field.Number("row")];

    /// <summary>Each field is sorted alone, which takes less memory than all at once, and so less time.</summary>
    /// <param name="partsOf">Local Parquet files with the <see cref="Columns"/>, by a field's number.</param>
    public static void Write(IndexFolder folder, DuckDb database, Func<int, IEnumerable<string>> partsOf)
    {
        database.Execute(
            $"""
            ATTACH {DuckDb.Literal(folder.WholeValues)} AS whole (ROW_GROUP_SIZE {RowsPerGroup});
            CREATE TABLE whole.sorted (field INTEGER, value VARCHAR USING COMPRESSION uncompressed, row INTEGER);
            """
        );
        for (var field = 0; field < Fields.Count; field++)
        {
            var inOrder = $"SELECT value, row::INTEGER FROM {DuckDb.ReadParquet(partsOf(field))} ORDER BY value";
            database.Execute($"INSERT INTO whole.sorted SELECT {field}, * FROM ({inOrder})");
        }

        database.Execute("DETACH whole");
    }

    /// <summary>Scans of other fields find nothing here. Those of one stretch share a query.</summary>
    public IEnumerable<WholeValue> Find(IEnumerable<TermScan> scans, Deadline deadline) =>
        from scan in scans
        where Fields.Exists(field => field.Name == scan.Field)
        group scan by (scan.First, scan.Last) into stretch
        let test = stretch.Key.Last is null ? "value >= $1" : "value BETWEEN $1 AND $2"
        let bounds = new[] { stretch.Key.First, stretch.Key.Last }.OfType<string>()
        let accepting = stretch.ToLookup(scan => scan.Field, scan => scan.Accepts)
        from found in Query(stretch.Select(scan => scan.Field), test, bounds, deadline)
        where accepting[found.Field].Any(accepts => accepts is null || accepts(found.Value))
        select found;

    /// <summary>The values that may be within some slips of a word: they have no more characters that it lacks.</summary>
    public IEnumerable<WholeValue> FindLike(IEnumerable<string> fields, string word, int slips, Deadline deadline)
    {
        var characters = word.EnumerateRunes().Select(rune => $@"\x{{{rune.Value:X}}}").ToList();
        var shared = $"[{string.Concat(characters)}]*";
        var test = $"abs(length(value) - {characters.Count}) <= {slips} AND regexp_full_match(value, $1)";
        return word.Length == 0 ? [] : Query(fields, test, [$"(?s){shared}(?:.{shared}){{0,{slips}}}"], deadline);
    }

    public void Dispose()
    {
        _database.Dispose();
        _files.ForEach(one => one.File.Dispose());
    }

    private void Execute(string sql)
    {
        using var command = _database.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }

    private IEnumerable<WholeValue> Query(
        IEnumerable<string> fields,
        string test,
        IEnumerable<string> values,
        Deadline deadline
    )
    {
        deadline.Check();

        // A query that streams would just end early.
        if (_files.Exists(one => RandomAccess.GetLength(one.File) != one.Bytes))
        {
            throw new IOException("The table of whole values has been cut short.");
        }

        using var connection = _database.Duplicate();
        connection.Open();
        using var command = connection.CreateCommand();
        var numbers = fields.Select(name => Fields.FindIndex(field => field.Name == name));
        command.CommandText = $"FROM sorted WHERE field IN ({string.Join(", ", numbers)}) AND {test}";
        command.Parameters.AddRange(values.Select(value => new DuckDBParameter(value)).ToArray());
        command.UseStreamingMode = true;
        using var rows = command.ExecuteReader();
        while (rows.Read())
        {
            deadline.Step();
            var row = rows.GetBoolean(3) ? _rowOfBase(rows.GetInt32(2)) : rows.GetInt32(2);
            if (row != ReleaseIndex.NoRow)
            {
                yield return new WholeValue(Fields[rows.GetInt32(0)].Name, rows.GetString(1), row);
            }
        }
    }
}
