using BusinessIndex.Likeness;
using BusinessIndex.Runs;
using BusinessIndex.Values;

namespace BusinessIndex.Linking;

internal sealed record LearningInput(Candidates Candidates, ReferenceKind Among);

/// <summary>Learns, from a sample of the searches among one kind of record, what a true match looks like.</summary>
internal static class Learning
{
    public static readonly Step<LearningInput, LikenessModel> Learn = new("LearnLikeness", LearnAsync);

    private static async Task<LikenessModel> LearnAsync(
        Workspace workspace,
        LearningInput input,
        CancellationToken cancel
    )
    {
        var (candidates, among) = input;
        var learner = new Learner(await candidates.ReadRarityAsync(workspace.Lake, among, cancel));
        string[] columns = ["search_id", "profile", "candidate"];
        await using var rows = await candidates.OpenAsync(workspace.Lake, "training_rows", columns, cancel);
        while (rows.HasRow)
        {
            var search = rows.Number("search_id");
            var seeker = Profile.Unpack(rows.Bytes("profile"));
            var found = new List<Profile>();
            for (; rows.HasRow && rows.Number("search_id") == search; await rows.NextAsync())
            {
                var candidate = rows.Bytes("candidate");
                if (!candidate.IsEmpty)
                {
                    found.Add(Profile.Unpack(candidate));
                }
            }

            if (SearchIds.Among(search) != among)
            {
                continue;
            }

            if (candidates.Ids.KindOf(SearchIds.Seeker(search)) == among)
            {
                learner.AddDecoy(seeker, found);
            }
            else
            {
                learner.AddTrader(seeker, found);
            }
        }

        return learner.Learn();
    }
}
