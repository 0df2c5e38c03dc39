using BusinessIndex.Deliveries;
using BusinessIndex.Lakes;
using BusinessIndex.Runs;
using BusinessIndex.Sql;
using BusinessIndex.Values;

namespace BusinessIndex.Converting;

/// <param name="Facts">The tables of every partition of the directory.</param>
/// <param name="Texts">The names of the files that they came from.</param>
/// <param name="Names">The local authorities' names, by their codes.</param>
internal sealed record PostcodeInput(
    string RunId,
    IReadOnlyList<string> Facts,
    IReadOnlyList<string> Texts,
    IReadOnlyDictionary<string, string> Names
);

/// <summary>The directory's one table, in scratch space.</summary>
/// <param name="Duplicates">How many rows repeated an earlier row's postcode.</param>
internal sealed record GatheredPostcodes(string Path, long Duplicates, IReadOnlyList<string> Warnings);

/// <summary>Makes one table of the directory's partitions, with each postcode once and its authority's name.</summary>
internal sealed class PostcodeGathering(DuckDb database, PostcodeInput input)
{
    public static readonly Step<PostcodeInput, GatheredPostcodes> Gather = new("GatherPostcodes", GatherAsync);

    private static readonly string SourceName = Source.Postcodes.Name;

    private readonly List<string> _warnings = [];

    private static async Task<GatheredPostcodes> GatherAsync(
        Workspace workspace,
        PostcodeInput input,
        CancellationToken cancel
    )
    {
        using var temp = workspace.NewTempFolder(input.RunId);
        var facts = await workspace.Lake.FetchAsync(input.Facts, temp, cancel);
        using var database = new DuckDb(workspace.Settings, temp, cancel);
        var gathering = new PostcodeGathering(database, input);
        gathering.Declare(facts);
        gathering.RequirePlaces();
        var duplicates = gathering.JudgeDuplicates();
        gathering.WarnOfMissingNames();

        var table = temp.NewPath();
        gathering.Write(table);
        var path = Layout.NewAttempt(input.RunId, "postcodes") + ".parquet";
        await workspace.Lake.UploadAsync(table, path, cancel);
        return new GatheredPostcodes(path, duplicates, gathering._warnings);
    }

    private void Declare(IReadOnlyList<string> facts)
    {
        database.Execute(
            $"""
            CREATE VIEW delivered AS FROM {DuckDb.ReadParquet(facts)};
            CREATE TABLE repeated AS SELECT postcode, min(seq) AS first FROM delivered GROUP BY 1 HAVING count(*) > 1;
            CREATE TABLE names (authority TEXT, name TEXT);
            """
        );
        if (input.Names.Count > 0)
        {
            var rows = input.Names.Select(pair => $"({DuckDb.Literal(pair.Key)}, {DuckDb.Literal(pair.Value)})");
            database.Execute($"INSERT INTO names VALUES {string.Join(", ", rows)}");
        }
    }

    private void RequirePlaces()
    {
        if (Number("SELECT count(coalesce(region, authority)) FROM delivered") == 0)
        {
            throw BiException.Refused(
                $"{SourceName}: {input.Texts[0]} gives no postcode a region or a local authority. "
                    + "Deliver ONS's ONSPD or NSPL as it was downloaded."
            );
        }
    }

    /// <summary>The first row counts. But two files that disagree are two editions, and the first may be the older.</summary>
    private long JudgeDuplicates()
    {
        const string Later = "FROM delivered later JOIN repeated USING (postcode)";
        database.Query(
            $"""
            SELECT later.postcode, min(later.seq), first {Later} JOIN delivered earlier ON earlier.seq = first
            WHERE (later.region, later.authority) IS DISTINCT FROM (earlier.region, earlier.authority)
            GROUP BY ALL ORDER BY 2 DESC LIMIT 1
            """,
            parameters: [],
            row => JudgeConflict(row.GetString(0), row.GetInt64(1), row.GetInt64(2))
        );

        var duplicates = Number($"SELECT count(*) {Later} WHERE seq > first");
        if (duplicates > 0)
        {
            var place = Describe(Number($"SELECT min(seq) {Later} WHERE seq > first"));
            _warnings.Add(
                $"{SourceName}: {place}: a postcode came again, and its first row counts ({Figures.Count(duplicates, "row")} in all)."
            );
        }

        return duplicates;
    }

    private void JudgeConflict(string postCode, long seq, long first)
    {
        var conflict = $"{SourceName}: {Describe(first)} and {Describe(seq)} put {postCode} in different places.";
        if (Place.File(seq) != Place.File(first))
        {
            throw BiException.Refused($"{conflict} Deliver only one edition of the directory.");
        }

        _warnings.Add(conflict);
    }

    private void WarnOfMissingNames()
    {
        var unnamed = Number("SELECT count(DISTINCT authority) FROM delivered ANTI JOIN names USING (authority)");
        if (unnamed > 0 && input.Names.Count > 0)
        {
            var authorities = Figures.Count(unnamed, "local authority", "local authorities");
            _warnings.Add(
                $"{SourceName}: the directory's document of names lacks {authorities}, which will show only as codes."
            );
        }
    }

    private void Write(string path) =>
        database.Execute(
            $"""
            COPY (
                SELECT postcode AS Postcode, region AS Region, authority AS LocalAuthority, name AS LocalAuthorityName
                FROM delivered LEFT JOIN repeated USING (postcode) LEFT JOIN names USING (authority)
                WHERE seq = coalesce(first, seq)
                ORDER BY 1
            ) TO {DuckDb.Literal(path)} (FORMAT parquet, COMPRESSION zstd)
            """
        );

    private string Describe(long seq) => $"{input.Texts[Place.File(seq)]} line {Place.Line(seq)}";

    private long Number(string query)
    {
        long number = 0;
        database.Query(query, parameters: [], row => number = row.GetInt64(0));
        return number;
    }
}
