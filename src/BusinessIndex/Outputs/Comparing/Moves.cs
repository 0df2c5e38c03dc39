using BusinessIndex.Changes;
using BusinessIndex.Entries;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Text;
using BusinessIndex.Views;

namespace BusinessIndex.Comparing;

/// <summary>The way from one release to another. There is no <paramref name="Since"/> for the first.</summary>
internal sealed record ReleaseSpan(int Number, Release? Since, Release Until);

/// <summary>
/// What became of each UBRN over some spans of releases, told against the months that stand, whatever corrections,
/// reruns and rollbacks came between. It makes the views <c>versions</c> and <c>told</c>, so a database has one at a time.
/// </summary>
internal sealed class Moves
{
    private readonly LakeDatabase _database;
    private readonly List<Release> _steps;
    private readonly List<ReleaseSpan> _spans = [];
    private readonly List<string> _roles = [];

    private Moves(LakeDatabase database, IEnumerable<Release> releases)
    {
        _database = database;
        _steps = [.. releases.DistinctBy(release => release.RunId)];
    }

    /// <summary>Those that were asked for, in order.</summary>
    public IReadOnlyList<ReleaseSpan> Spans => _spans;

    /// <summary>No row that is told comes from an earlier step, so a query need not read those.</summary>
    public int FirstStep => _database.Query("SELECT coalesce(min(step), 0) FROM moves", row => row.GetInt32(0))[0];

    /// <summary>A span for each wanted month, on the way to a release.</summary>
    public static async Task<Moves> OfMonthsAsync(LakeDatabase database, Release last, Func<string, bool> isWanted)
    {
        var line = await Versions.LineOfAsync(database, last);
        var moves = new Moves(database, line);
        moves.AddMonths(line, isWanted);
        return await moves.WorkOutAsync();
    }

    /// <summary>One span, from any release to any other, earlier or later.</summary>
    public static async Task<Moves> BetweenAsync(LakeDatabase database, Release? since, Release until)
    {
        var oldLine = since is null ? [] : await Versions.LineOfAsync(database, since);
        var newLine = await Versions.LineOfAsync(database, until);
        var shared = oldLine.Zip(newLine).Count(pair => pair.First.RunId == pair.Second.RunId);
        var moves = new Moves(database, [.. oldLine, .. newLine]);
        var span = moves.AddMonths(oldLine, isWanted: _ => false);
        moves._spans.Add(new ReleaseSpan(span, since, until));
        moves.AddRoles(span, "news", newLine[shared..]);
        moves.AddRoles(span, "undone", oldLine[shared..]);

        // What was undone goes back to how the shared releases left it.
        moves.AddRoles(span, "earlier", shared < oldLine.Count ? newLine[..shared] : []);
        return await moves.WorkOutAsync();
    }

    public ChangeCounts Count(ReleaseSpan span)
    {
        var rows = $"told WHERE span = {span.Number}";
        var byMovement = CountBy($"SELECT Movement AS name FROM {rows} AND Movement IS NOT NULL");
        var byColumn = CountBy($"SELECT unnest(Columns) AS name FROM {rows} AND Movement = '{Movement.Changed.Name}'");
        var inOrder = EntrySchema.Names.Where(byColumn.ContainsKey).ToDictionary(name => name, name => byColumn[name]);
        return Movement.Count(movement => byMovement.GetValueOrDefault(movement.Name), inOrder);
    }

    private static string MovementRows()
    {
        bool[] either = [false, true];
        var rows =
            from had in either
            from has in either
            from hadEver in either
            from hasKin in either
            let movement = Movement.Of(had, has, hadEver, hasKin)
            where movement is not null
            select $"({had}, {has}, {hadEver}, {hasKin}, '{movement.Name}')";
        return $"FROM (VALUES {string.Join(", ", rows)}) t(had_entry, has_entry, ever_had_entry, has_kin, name)";
    }

    private Dictionary<string, long> CountBy(string names) =>
        _database
            .Query($"SELECT name, count(*) FROM ({names}) GROUP BY name", row => (row.GetString(0), row.GetInt64(1)))
            .ToDictionary();

    /// <summary>Returns how many spans that made. Imported links are one, though no month.</summary>
    private int AddMonths(List<Release> line, Func<string, bool> isWanted)
    {
        var months = line.GroupBy(release => release.Period).ToList();
        foreach (var (span, month) in months.Index())
        {
            var isNews = month.Key is not null && isWanted(month.Key);
            AddRoles(span, isNews ? "news" : "earlier", month);
            if (isNews)
            {
                _spans.Add(new ReleaseSpan(span, Since: span == 0 ? null : months[span - 1].Last(), month.Last()));
            }
        }

        return months.Count;
    }

    private void AddRoles(int span, string role, IEnumerable<Release> releases) =>
        _roles.AddRange(
            releases.Select(release => $"({span}, {_steps.FindIndex(step => step.RunId == release.RunId)}, '{role}')")
        );

    private async Task<Moves> WorkOutAsync()
    {
        _database.Execute(
            $"""
            CREATE OR REPLACE VIEW versions AS FROM {await Versions.OfAsync(_database, _steps)};
            CREATE OR REPLACE TABLE spans AS FROM (VALUES {string.Join(", ", _roles)}) t(span, step, role);
            CREATE OR REPLACE TABLE movements AS {MovementRows()};
            {Resources.Read("moves.sql")}
            {Resources.Read("told.sql")}
            """
        );
        var irregular = _database.Query("FROM irregular_spans", row => row.GetInt32(0));
        foreach (var span in _spans.Where(span => irregular.Contains(span.Number)))
        {
            await FindKinAsync(span);
            await FindChangedColumnsAsync(span);
        }

        return this;
    }

    private async Task FindKinAsync(ReleaseSpan span)
    {
        var newLinks = await _database.TableAsync(span.Until, Layout.Links);
        var oldLinks = span.Since is null
            ? $"{newLinks} LIMIT 0"
            : await _database.TableAsync(span.Since, Layout.Links);
        _database.Execute(
            $"""
            CREATE OR REPLACE VIEW old_links AS FROM {oldLinks};
            CREATE OR REPLACE VIEW new_links AS FROM {newLinks};
            CREATE OR REPLACE TABLE leavers AS SELECT UBRN FROM moves WHERE span = {span.Number} AND was_live AND NOT is_live;
            CREATE OR REPLACE TABLE joiners AS SELECT UBRN FROM moves WHERE span = {span.Number} AND is_live AND NOT was_ever_live;
            UPDATE moves SET kin = NULL WHERE span = {span.Number};
            UPDATE moves SET kin = found.kin FROM ({Resources.Read("kin.sql")}) found
            WHERE span = {span.Number} AND moves.UBRN = found.UBRN;
            """
        );
    }

    /// <summary>A field that either release lacks has not changed. A missing entry is all nulls.</summary>
    private async Task FindChangedColumnsAsync(ReleaseSpan span)
    {
        var compared = EntrySchema.Changeable;
        foreach (var release in new[] { span.Since, span.Until }.Where(release => release?.Period is not null))
        {
            var lacked = await _database.Lake.FieldsLackedByAsync(release!.Parts(Layout.Changes), _database.Cancel);
            compared.RemoveAll(field => lacked.Contains(field.Name));
        }

        var names = compared.Select(field =>
            $"CASE WHEN {ValueOf("was", field)} IS DISTINCT FROM {ValueOf("now", field)} THEN '{field.Name}' END"
        );
        _database.Execute(
            $"""
            CREATE OR REPLACE TABLE stayers AS SELECT UBRN, step, step_before FROM moves WHERE span = {span.Number} AND was_live AND is_live;
            UPDATE moves SET Columns = found.names
            FROM (SELECT stayers.UBRN, list_filter([{string.Join(", ", names)}], lambda name: name IS NOT NULL) AS names
                  FROM stayers
                  JOIN versions was ON was.UBRN = stayers.UBRN AND was.step = stayers.step_before
                  JOIN versions now ON now.UBRN = stayers.UBRN AND now.step = stayers.step) found
            WHERE span = {span.Number} AND moves.UBRN = found.UBRN;
            """
        );

        static string ValueOf(string row, EntryField field) =>
            field.Column.IsList ? $"nullif({row}.{field.Name}, [])" : $"{row}.{field.Name}";
    }
}
