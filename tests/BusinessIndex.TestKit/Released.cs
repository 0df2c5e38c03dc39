using System.Text.Json.Nodes;

namespace BusinessIndex.TestKit;

/// <summary>The lists of what releases have offered. At a release, BI_PIN_RELEASE=1 adds what is new to them.</summary>
public static class Released
{
    /// <summary>The path to every key at any depth, such as $.hits[].name.</summary>
    public static IEnumerable<string> KeysOf(JsonNode? node, string path) =>
        node switch
        {
            JsonObject fields => fields.SelectMany(field => KeysOf(field.Value, $"{path}.{field.Key}")).Append(path),
            JsonArray items => items.SelectMany(item => KeysOf(item, $"{path}[]")).Append(path),
            _ => [path],
        };

    public static void AssertStillThere(string list, IEnumerable<string> offered)
    {
        var path = Repository.PathOf($"tests/data/released/{list}.txt");
        var today = offered.ToHashSet();
        var released = File.ReadAllLines(path);
        if (Environment.GetEnvironmentVariable("BI_PIN_RELEASE") == "1")
        {
            File.WriteAllLines(path, released.Union(today).Order(StringComparer.Ordinal));
        }

        var gone = released.Except(today).ToList();
        Assert.NotEmpty(released);
        Assert.True(gone.Count == 0, $"These were released, and are gone:\n{string.Join('\n', gone)}");
    }
}
