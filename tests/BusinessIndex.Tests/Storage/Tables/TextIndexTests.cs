using System.Text;
using BusinessIndex.Tables;

namespace BusinessIndex.Tests.Tables;

public sealed class TextIndexTests
{
    [Fact]
    public void Each_text_finds_the_value_of_its_first_row()
    {
        var random = new Random(1);
        string[] texts = [.. Enumerable.Range(0, 20_000).Select(_ => $"R{random.Next(30_000)}")];
        var store = new TextStore(texts.Length);
        var index = new TextIndex(store, texts.Length);
        var firsts = new Dictionary<string, int>();
        var repeats = new List<(int Position, int First)>();
        var wanted = new Column(Field.Text("ref"));
        var found = new TextAddress[30_000];

        foreach (var (position, text) in texts.Index())
        {
            store.Add(Encoding.UTF8.GetBytes(text), Encoding.UTF8.GetBytes(ValueOf(position)), "!"u8);
            firsts.TryAdd(text, position);
        }

        index.AddFrom(0, (position, first) => repeats.Add((position, first)));
        for (var number = 0; number < found.Length; number++)
        {
            wanted.AddText(Encoding.UTF8.GetBytes($"R{number}"));
        }

        index.FindAll(wanted, 0, found);

        var pairs = texts.Select((text, position) => (Position: position, First: firsts[text]));
        Assert.Equal(pairs.Where(pair => pair.Position != pair.First), repeats);
        Assert.Equal(
            found.Select((_, number) => firsts.TryGetValue($"R{number}", out var first) ? ValueOf(first) + "!" : null),
            found.Select(address => address.IsNone ? null : Encoding.UTF8.GetString(store.ValueAt(address)))
        );
    }

    // The first is larger than the store's first block.
    private static string ValueOf(int position) => position + new string('v', position == 0 ? 100_000 : position % 90);
}
