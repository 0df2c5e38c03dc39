using System.Runtime.CompilerServices;
using BusinessIndex.Lakes;
using BusinessIndex.Likeness;
using BusinessIndex.Runs;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Linking;

/// <summary>The records with the ids from <paramref name="FirstId"/> on, all of one kind.</summary>
internal sealed record Seekers(int FirstId, int Count, IReadOnlyList<string> Records);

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

    private const double LeastLogOdds = -4;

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
        Profile? seeker = null;
        await foreach (var batch in ReadCandidatesAsync(lake, input, cancel))
        {
            var searches = batch.Named("search_id");
            var targets = batch.Named("id");
            var profiles = batch.Named("profile");
            for (var row = 0; row < searches.Rows; row++)
            {
                var search = searches.Number(row);
                var id = SearchIds.Seeker(search);
                var isInSlice = id >= input.Seekers.FirstId && id < input.Seekers.FirstId + input.Seekers.Count;
                if (!isInSlice || SearchIds.Among(search) != input.Among)
                {
                    continue;
                }

                for (; records.Number("id") < id; await records.NextAsync())
                {
                    seeker = null;
                }

                seeker ??= Profile.Unpack(records.Bytes("profile"));
                var pair = new Comparison(seeker, Profile.Unpack(profiles.Text(row)), rarity);
                var logOdds = input.Model.LogOdds(pair);
                if (logOdds >= LeastLogOdds)
                {
                    claims.Add(id, targets.Number(row), logOdds, pair.Resemblance);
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
