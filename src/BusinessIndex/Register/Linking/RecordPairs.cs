using BusinessIndex.Lakes;
using BusinessIndex.Likeness;
using BusinessIndex.Tables;

namespace BusinessIndex.Linking;

/// <summary>Compares the few records that a key or last month has paired, but that the search did not.</summary>
internal sealed class RecordPairs(Dictionary<int, byte[]> profiles, Rarity rarity)
{
    public static async Task<RecordPairs> ReadAsync(
        ILake lake,
        GroupingInput input,
        HashSet<int> wanted,
        CancellationToken cancel
    )
    {
        var profiles = new Dictionary<int, byte[]>(wanted.Count);
        if (wanted.Count == 0)
        {
            return new RecordPairs(profiles, Rarity.Unknown);
        }

        await foreach (var batch in lake.ReadAsync(input.Records, ["id", "profile"], cancel))
        {
            var (ids, packed) = (batch[0], batch[1]);
            for (var row = 0; row < ids.Rows; row++)
            {
                if (wanted.Contains((int)ids.Number(row)) && !packed.IsNull(row))
                {
                    profiles[(int)ids.Number(row)] = packed.Text(row).ToArray();
                }
            }
        }

        var among = input.Candidates.Ids.KindOf(0);
        return new RecordPairs(profiles, await input.Candidates.ReadRarityAsync(lake, among, cancel));
    }

    /// <summary>Null if either has no name.</summary>
    public Comparison? Compare(int record, int other) =>
        profiles.TryGetValue(record, out var one) && profiles.TryGetValue(other, out var two)
            ? new Comparison(Profile.Unpack(one), Profile.Unpack(two), rarity)
            : null;
}
