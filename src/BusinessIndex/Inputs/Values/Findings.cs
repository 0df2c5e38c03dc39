using System.Text;

namespace BusinessIndex.Values;

/// <summary>One kind of oddity in a file: how often it was seen, and where first.</summary>
internal sealed record Finding(string What, long Count, long Line, string Example)
{
    public string Describe(string place)
    {
        var times = Count > 1 ? $"; {Figures.Count(Count)} times in this file" : "";
        return $"{place}: {What} ('{Example}'{times}).";
    }
}

/// <summary>Gathers oddities that cost no row, so that a million of one kind make one warning.</summary>
internal sealed class Findings
{
    private readonly Dictionary<string, Sightings> _byKind = [];

    public IReadOnlyList<Finding> All => [.. _byKind.Values.Select(seen => seen.First with { Count = seen.Count })];

    public static string Shorten(string text, int most = 60)
    {
        if (text.Length <= most)
        {
            return text;
        }

        var kept = char.IsHighSurrogate(text[most - 1]) ? most - 1 : most;
        return text[..kept] + "…";
    }

    public void Add(string what, long line, ReadOnlySpan<byte> example)
    {
        if (!_byKind.TryGetValue(what, out var seen))
        {
            seen = new Sightings(new Finding(what, Count: 0, line, Shorten(Encoding.UTF8.GetString(example))));
            _byKind[what] = seen;
        }

        seen.Count++;
    }

    private sealed record Sightings(Finding First)
    {
        public long Count { get; set; }
    }
}
