using BusinessIndex.Lakes;
using BusinessIndex.Runs;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Linking;

/// <summary>The facts of the rulings, and the names of the files that their places count.</summary>
internal sealed record RulingFiles(IReadOnlyList<string> Facts, IReadOnlyList<string> Names);

internal readonly record struct RecordKey(ReferenceKind Kind, string Reference)
{
    public override string ToString() => $"{RecordIds.SourceOf(Kind).Name} {Reference}";
}

/// <param name="Where">Its file and line.</param>
internal sealed record Ruling(RecordKey One, RecordKey Other, bool IsSame, string Where);

/// <summary>People's rulings, which must agree with each other.</summary>
internal static class Rulings
{
    /// <summary>Returns how many there are.</summary>
    public static readonly Step<RulingFiles, int> Check = new("CheckDecisions", CheckAsync);

    private const int MostShown = 5;

    public static async Task<List<Ruling>> ReadAsync(ILake lake, RulingFiles files, CancellationToken cancel)
    {
        var rulings = new List<Ruling>();
        string[] columns = ["seq", "kind1", "ref1", "kind2", "ref2", "same"];
        await using var rows = await RowCursor.OpenAsync(lake, files.Facts, columns, cancel);
        for (; rows.HasRow; await rows.NextAsync())
        {
            var seq = rows.Number("seq");
            var one = new RecordKey((ReferenceKind)rows.Number("kind1"), rows.Text("ref1")!);
            var other = new RecordKey((ReferenceKind)rows.Number("kind2"), rows.Text("ref2")!);
            var where = $"{files.Names[Place.File(seq)]} line {Place.Line(seq)}";
            rulings.Add(new Ruling(one, other, IsSame: rows.Number("same") == 1, where));
        }

        return rulings;
    }

    private static async Task<int> CheckAsync(Workspace workspace, RulingFiles files, CancellationToken cancel)
    {
        var rulings = await ReadAsync(workspace.Lake, files, cancel);
        var found = FindContradictions(rulings).Take(MostShown).ToList();
        if (found.Count > 0)
        {
            throw BiException.Refused(
                $"The rulings contradict each other. {string.Join(' ', found)} "
                    + "Remove or change one of those rulings, and run again."
            );
        }

        return rulings.Count;
    }

    private static IEnumerable<string> FindContradictions(List<Ruling> rulings)
    {
        var chains = new RulingChains(rulings);
        foreach (var ruling in rulings.Where(ruling => !ruling.IsSame && chains.AreJoined(ruling.One, ruling.Other)))
        {
            yield return ruling.One == ruling.Other
                ? $"{ruling.Where} says that {ruling.One} differs from itself."
                : $"{ruling.Where} says that {ruling.One} and {ruling.Other} are different, "
                    + $"but they are the same by {chains.Describe(ruling.One, ruling.Other)}.";
        }

        foreach (var (one, other) in chains.JoinedCompanies())
        {
            yield return $"A business has only one company, but {one} and {other} are the same "
                + $"by {chains.Describe(one, other)}.";
        }
    }
}
