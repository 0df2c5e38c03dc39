namespace BusinessIndex.Converting;

/// <summary>
/// Tells which file's rows gave way to which. A synced copy or an archived month among a source's files may sort
/// first and so override the real one, in too few keys to trip a gate.
/// </summary>
internal sealed class Overlaps
{
    private readonly Dictionary<Pair, Counts> _pairs = [];

    public IEnumerable<string> Warnings =>
        _pairs
            .Where(pair => pair.Key.File != pair.Key.FirstFile || pair.Value.Differing > 0)
            .Select(pair => Describe(pair.Key, pair.Value));

    /// <param name="firstFile">The file of the row that counts.</param>
    /// <param name="line">That of the duplicate, in <paramref name="file"/>.</param>
    public void Add(string source, string file, long line, string firstFile, bool differs)
    {
        var pair = new Pair(source, file, firstFile);
        var counts = _pairs.GetValueOrDefault(pair) ?? new Counts(Rows: 0, Differing: 0, line);
        _pairs[pair] = new Counts(
            counts.Rows + 1,
            counts.Differing + (differs ? 1 : 0),
            differs && counts.Differing == 0 ? line : counts.Line
        );
    }

    private static string Describe(Pair pair, Counts counts)
    {
        var place = $"{pair.Source}: {pair.File} line {counts.Line}";
        if (pair.File == pair.FirstFile)
        {
            var rows = Figures.Count(counts.Differing, "row");
            return $"{place}: a key came again with other values, and its first row counts ({rows} in all).";
        }

        var differing = counts.Differing == 0 ? "" : $", {Figures.Count(counts.Differing)} of them with other values";
        return $"{place}: {pair.FirstFile} is read first, and overrides {Figures.Count(counts.Rows, "row")} of this file{differing}. "
            + "If one of the two is an old copy, remove it and run again.";
    }

    private sealed record Pair(string Source, string File, string FirstFile);

    /// <param name="Line">Of the first that differs, or else of the first.</param>
    private sealed record Counts(long Rows, long Differing, long Line);
}
