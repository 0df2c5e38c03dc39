using System.Collections.Concurrent;
using BusinessIndex.Reviewing;
using BusinessIndex.Views;
using BusinessIndex.Web.Answering;

namespace BusinessIndex.Web.Editing;

/// <param name="Name">What stands for it in a URL.</param>
internal sealed record PairList(string Name, string Title, Func<LakeDatabase, Task<List<ReviewPair>>> RankAsync);

/// <summary>The lists of pairs to review. Ranking one reads every entry, so it is done once for a release.</summary>
internal sealed class ReviewLists
{
    private readonly ConcurrentDictionary<PairList, (string RunId, List<ReviewPair> Pairs)> _ranked = [];

    public static List<PairList> All { get; } =
    [
        new("doubtful", "Doubtful pairs", ReviewPairs.DoubtfulAsync),
        new("joined", "Just joined", ReviewPairs.JustJoinedAsync),
    ];

    /// <summary>The first, for any other name.</summary>
    public static PairList Named(string? name) => All.Find(list => list.Name == name) ?? All[0];

    public async Task<List<ReviewPair>> ReadAsync(Desk desk, PairList list)
    {
        if (!_ranked.TryGetValue(list, out var ranked) || ranked.RunId != desk.Current.Release.RunId)
        {
            await desk.Call.QueryAsync(async database =>
                _ranked[list] = (database.Current.Release.RunId, await list.RankAsync(database))
            );
        }

        return _ranked[list].Pairs;
    }
}
