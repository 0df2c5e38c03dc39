using System.Buffers;
using System.Collections;
using System.Text;
using BusinessIndex.Lakes;
using BusinessIndex.Tables;

namespace BusinessIndex.Linking;

/// <summary>Every record's reference, in one buffer, and a hash of its name, by its id.</summary>
internal sealed class RecordReferences
{
    private const int UsualBytes = 12;

    private readonly ArrayBufferWriter<byte> _bytes;
    private readonly int[] _ends;
    private readonly int[] _names;
    private readonly BitArray _repeats;

    private RecordReferences(RecordIds ids)
    {
        Ids = ids;
        _bytes = new ArrayBufferWriter<byte>(UsualBytes * (ids.Total + 1));
        _ends = new int[ids.Total + 1];
        _names = new int[ids.Total];
        _repeats = new BitArray(ids.Total);
    }

    public RecordIds Ids { get; }

    public ReadOnlySpan<byte> this[int id] => _bytes.WrittenSpan[_ends[id].._ends[id + 1]];

    public static async Task<RecordReferences> ReadAsync(
        ILake lake,
        Candidates candidates,
        IReadOnlyList<string> records,
        CancellationToken cancel
    )
    {
        var references = new RecordReferences(candidates.Ids);
        var id = 0;
        await foreach (var batch in lake.ReadAsync(records, ["ref", "name"], cancel))
        {
            var texts = batch.Named("ref");
            var names = batch.Named("name");
            for (var row = 0; row < texts.Rows; row++)
            {
                references._bytes.Write(texts.Text(row));
                references._names[id] = (int)names.Number(row);
                references._ends[++id] = references._bytes.WrittenCount;
            }
        }

        await using var repeats = await candidates.OpenAsync(lake, "repeats", ["id"], cancel);
        for (; repeats.HasRow; await repeats.NextAsync())
        {
            references._repeats[(int)repeats.Number("id")] = true;
        }

        return references;
    }

    /// <summary>Whether an earlier row has the same reference. Such a row is in no link.</summary>
    public bool IsRepeat(int id) => _repeats[id];

    public int NameOf(int id) => _names[id];

    public RecordKey KeyOf(int id) => new(Ids.KindOf(id), Encoding.UTF8.GetString(this[id]));

    /// <summary>The ids of those of the keys that the delivery has.</summary>
    public Dictionary<RecordKey, int> Find(HashSet<RecordKey> keys)
    {
        var found = new Dictionary<RecordKey, int>();
        for (var id = 0; id < Ids.Total && found.Count < keys.Count; id++)
        {
            var key = KeyOf(id);
            if (keys.Contains(key))
            {
                found.TryAdd(key, id);
            }
        }

        return found;
    }
}
