using System.Runtime.CompilerServices;
using BusinessIndex.Lakes;
using BusinessIndex.Likeness;
using BusinessIndex.Runs;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Linking;

/// <summary>The records with the ids from <paramref name="FirstId"/> on, all of one kind.</summary>
internal sealed record Seekers(int FirstId, int Count, IReadOnlyList<string> Records)
{
    public bool Has(int id) => id >= FirstId && id < FirstId + Count;
}

internal sealed record ScoringInput(
    string RunId,
    Candidates Candidates,
    Seekers Seekers,
    ReferenceKind Among,
    LikenessModel Model
);

/// <summary>Gives the odds of each candidate of some traders, and keeps those that stand any chance.</summary>
internal static class Scoring
{
    public static readonly Step<ScoringInput, string> Score = new("ScoreCandidates", ScoreAsync);

    private const int Search = 0;
    private const int Target = 1;
    private const int TargetProfile = 2;

    private static async Task<string> ScoreAsync(Workspace workspace, ScoringInput input, CancellationToken cancel)
    {
        var path = Layout.NewAttempt(input.RunId, "claims") + ".parquet";
        var lake = workspace.Lake;
        await TableWriter.WriteAsync(
            lake,
            path,
            ClaimTable.Fields,
            TableStyle.Fast,
            claims => FillAsync(new ClaimTable(claims), lake, input, cancel),
            cancel
        );
        return path;
    }

    private static async Task FillAsync(ClaimTable claims, ILake lake, ScoringInput input, CancellationToken cancel)
    {
        var rarity = await input.Candidates.ReadRarityAsync(lake, input.Among, cancel);
        await using var records = await RowCursor.OpenAsync(lake, input.Seekers.Records, ["id", "profile"], cancel);
        await using var rows = await RowCursor.OpenAsync(ReadCandidatesAsync(lake, input, cancel));
        while (rows.HasRow)
        {
            var search = rows.Number(Search);
            var id = SearchIds.Seeker(search);
            if (!input.Seekers.Has(id) || SearchIds.Among(search) != input.Among)
            {
                await rows.NextAsync();
                continue;
            }

            while (records.Number("id") < id)
            {
                await records.NextAsync();
            }

            var seeker = Profile.Unpack(records.Bytes("profile"));
            var targets = new List<long>();
            var pairs = new List<Comparison>();
            for (; rows.HasRow && rows.Number(Search) == search; await rows.NextAsync())
            {
                targets.Add(rows.Number(Target));
                pairs.Add(new Comparison(seeker, Profile.Unpack(rows.Columns[TargetProfile].Text(rows.Row)), rarity));
            }

            foreach (var pair in Shortlist.Of(pairs))
            {
                if (input.Model.LogOdds(pair) is >= LikenessModel.Hopeless and var logOdds)
                {
                    claims.Add(id, targets[pairs.IndexOf(pair)], logOdds, pair.Resemblance);
                }
            }
        }
    }

    /// <summary>Only the row groups that may hold these seekers.</summary>
    private static async IAsyncEnumerable<Column[]> ReadCandidatesAsync(
        ILake lake,
        ScoringInput input,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        var first = SearchIds.Of(input.Seekers.FirstId, input.Among);
        var last = SearchIds.Of(input.Seekers.FirstId + input.Seekers.Count - 1, input.Among);
        foreach (var part in input.Candidates.Outputs["candidates"])
        {
            using var file = new TableFile(await lake.OpenReadAsync(part, cancel));
            var groups = Enumerable
                .Range(0, file.RowGroups)
                .Where(group => file.MayHold(group, "search_id", first, last));
            foreach (var batch in file.Read(["search_id", "id", "profile"], groups))
            {
                cancel.ThrowIfCancellationRequested();
                yield return batch;
            }
        }
    }
}
