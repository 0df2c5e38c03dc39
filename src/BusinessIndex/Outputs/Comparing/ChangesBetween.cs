using BusinessIndex.Changes;
using BusinessIndex.Comparing;
using BusinessIndex.Entries;
using BusinessIndex.Lists;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Tables;
using BusinessIndex.Views;

// Release 1.1 made this type public, in this namespace.
namespace BusinessIndex.Queries;

/// <param name="Other">What it merged into, or split from.</param>
/// <param name="Columns">Those of its entry that changed.</param>
internal sealed record ListedChange(long Ubrn, long? Other, IReadOnlyList<string> Columns);

/// <summary>The changes that turn the entries of one release into those of another. It only reads the lake.</summary>
public sealed class ChangesBetween : IDisposable
{
    private readonly LakeDatabase _database;
    private readonly Moves _moves;
    private bool _ownsDatabase;

    private ChangesBetween(LakeDatabase database, Moves moves)
    {
        _database = database;
        _moves = moves;
    }

    /// <summary>What to write after FROM for the rows in the feed's form, with a last column Movement.</summary>
    internal string Sql =>
        $"""
            (SELECT {string.Join(", ", ChangeSchema.OwnFields.Select(column => $"told.{column.Name}"))},
                    {string.Join(", ", EntrySchema.Names.Select(name => $"now.{name}"))}, told.Movement
             FROM told LEFT JOIN (FROM versions WHERE step >= {_moves.FirstStep}) now USING (UBRN, step)
             WHERE told.Change IS NOT NULL)
            """;

    private ReleaseSpan Span => _moves.Spans[0];

    /// <param name="since">Any release, earlier or later; null for the one that this was matched against.</param>
    public static async Task<ChangesBetween> OpenAsync(
        Workspace workspace,
        Release? since,
        Release release,
        CancellationToken cancel
    )
    {
        var database = await LakeDatabase.OpenAsync(workspace, cancel);
        try
        {
            var changes = await OpenAsync(database, since?.RunId ?? release.MatchedAgainst, release);
            changes._ownsDatabase = true;
            return changes;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    public Task<ChangeSummary> SummariseAsync(CancellationToken cancel)
    {
        var examples = _database.Query(
            "SELECT Movement, min(UBRN) AS first FROM told WHERE Movement IS NOT NULL GROUP BY ALL ORDER BY first",
            row => (Movement.Named(row.GetString(0)).Key, row.GetInt64(1))
        );
        var (_, since, until) = Span;
        var isCurrent = until.RunId == _database.Current.Release.RunId;
        return Task.FromResult(
            new ChangeSummary(
                until.RunId,
                until.Period,
                since?.RunId,
                since?.Period,
                isCurrent,
                _moves.Count(Span),
                examples.ToDictionary()
            )
        );
    }

    /// <summary>Every row, written as the extracts are.</summary>
    public async Task WriteCsvAsync(Stream stream, CancellationToken cancel)
    {
        var names = Field.NamesOf(EntrySchema.Allowing(Outlets.ChangesCsv, ChangeSchema.Fields));
        var (folder, part) = _database.Store($"SELECT {string.Join(", ", names)} FROM {Sql} ORDER BY UBRN");
        var csv = new CsvWriter(stream);
        csv.WriteRow(names);
        await foreach (var batch in folder.ReadAsync([part], names, cancel))
        {
            for (var row = 0; row < batch[0].Rows; row++)
            {
                foreach (var column in batch)
                {
                    csv.Write(column, row);
                }

                csv.EndRow();
            }
        }

        csv.Flush();
    }

    public void Dispose()
    {
        if (_ownsDatabase)
        {
            _database.Dispose();
        }
    }

    /// <param name="since">A run id; null if nothing came before.</param>
    internal static async Task<ChangesBetween> OpenAsync(LakeDatabase database, string? since, Release release)
    {
        if (release.Period is null)
        {
            throw BiException.Failed(
                $"Release {release.RunId} holds only imported links. "
                    + "Changes start with the first month; load one with 'bi run DELIVERY'."
            );
        }

        var start = since is null ? null : await database.ReadReleaseAsync(since);
        return new ChangesBetween(database, await Moves.BetweenAsync(database, start, release));
    }

    /// <summary>What a release's month changed, however many releases that month had.</summary>
    internal static Task<ChangesBetween> OfMonthAsync(LakeDatabase database, Release release) =>
        OpenAsync(database, database.Lineage.BeforeMonthOf(release.RunId), release);

    /// <summary>A release that was named by its month tells that month, and any other what it replaced.</summary>
    internal static Task<ChangesBetween> OfNamedAsync(LakeDatabase database, string? typed, Release release) =>
        Periods.IsValid(typed) ? OfMonthAsync(database, release) : OpenAsync(database, release.MatchedAgainst, release);

    /// <summary>Those of one kind, in order of UBRN.</summary>
    internal List<ListedChange> List(Movement movement, int offset, int limit) =>
        _database.Query(
            $"""
            SELECT UBRN, coalesce(Successor, Parent), Columns FROM told WHERE Movement = '{movement.Name}'
            ORDER BY UBRN LIMIT {limit} OFFSET {offset}
            """,
            row => new ListedChange(
                row.GetInt64(0),
                row.IsDBNull(1) ? null : row.GetInt64(1),
                movement == Movement.Changed ? row.GetFieldValue<List<string>>(2) : []
            )
        );

    /// <summary>A row for each of these fields that changed, and one for each business that came or went.</summary>
    /// <param name="names">Null for all that are not confidential.</param>
    internal ListTable ByField(string? names)
    {
        var all = EntrySchema.Changeable.ConvertAll(ViewColumn.Of);
        var fields = names is null ? all.FindAll(column => !column.IsConfidential) : ViewColumn.FindAll(all, names);
        if (names is null)
        {
            WarnOfLeftOut(all.Except(fields));
        }

        var pairs = fields.Select(column => $"('{column.Name}', {TextOf("was", column)}, {TextOf("now", column)})");
        return _database.Stream(
            $"""
            SELECT UBRN, BusinessName, CompanyNo, Change, field[1] AS "Column", field[2] AS Was, field[3] AS Now
            FROM (SELECT told.UBRN, told.Movement AS Change,
                         CASE WHEN told.has_entry THEN now.BusinessName ELSE was.BusinessName END AS BusinessName,
                         CASE WHEN told.has_entry THEN now.CompanyNo ELSE was.CompanyNo END AS CompanyNo,
                         CASE WHEN told.Movement = '{Movement.Changed.Name}'
                              THEN list_filter([{string.Join(", ", pairs)}], lambda pair: pair[1] IN told.Columns)
                              ELSE [NULL] END AS fields
                  FROM told
                  LEFT JOIN versions was ON was.UBRN = told.UBRN AND was.step = told.step_before
                  LEFT JOIN versions now ON now.UBRN = told.UBRN AND now.step = told.step
                  WHERE told.Movement IS NOT NULL),
                 unnest(fields) WITH ORDINALITY AS changed(field, place)
            ORDER BY UBRN, place
            """
        );

        static string TextOf(string row, ViewColumn column) =>
            column.IsList
                ? $"'[' || coalesce(array_to_string({row}.{column.Name}, ','), '') || ']'"
                : $"CAST({row}.{column.Name} AS VARCHAR)";
    }

    private void WarnOfLeftOut(IEnumerable<ViewColumn> confidential)
    {
        var changed = _moves.Count(Span).Columns;
        var leftOut = confidential.Where(column => changed.ContainsKey(column.Name)).ToList();
        if (leftOut.Count > 0)
        {
            _database.Warn(
                $"Changes of {ViewColumn.NamesOf(leftOut)} are confidential, and are listed only if --select names them."
            );
        }
    }
}
