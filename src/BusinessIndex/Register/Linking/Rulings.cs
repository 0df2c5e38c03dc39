using BusinessIndex.Journals;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Linking;

/// <summary>The facts of the rulings, and the names of the files that their places count.</summary>
internal sealed record RulingFiles(IReadOnlyList<string> Facts, IReadOnlyList<string> Names)
{
    /// <summary>How far to read the journal, which has rulings of its own.</summary>
    public JournalMark? Journal { get; init; }
}

internal readonly record struct RecordKey(ReferenceKind Kind, string Reference)
{
    public string Source => RecordIds.SourceOf(Kind).Name;

    /// <summary>Reads what <see cref="ToString"/> gives.</summary>
    public static RecordKey Parse(string text)
    {
        var parts = text.Split(' ', count: 2);
        return new RecordKey(RecordIds.Kinds.First(kind => RecordIds.SourceOf(kind).Name == parts[0]), parts[1]);
    }

    public override string ToString() => $"{Source} {Reference}";
}

/// <param name="Where">Its file and line.</param>
internal sealed record Ruling(RecordKey One, RecordKey Other, bool IsSame, string Where)
{
    public RecordKey[] Records => [One, Other];

    /// <summary>Equal for two rulings that say the same of one pair, whichever way round.</summary>
    public (RecordKey, RecordKey, bool) Gist =>
        string.CompareOrdinal($"{One}", $"{Other}") < 0 ? (One, Other, IsSame) : (Other, One, IsSame);
}

/// <summary>People's rulings, which must agree with each other.</summary>
internal static class Rulings
{
    /// <summary>Returns how many there are.</summary>
    public static readonly Step<RulingFiles, int> Check = new("CheckDecisions", CheckAsync);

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

    /// <summary>The journal's, and those of the files that agree with them.</summary>
    public static async Task<List<Ruling>> InForceAsync(
        ILake lake,
        RulingFiles files,
        List<string> warnings,
        CancellationToken cancel
    )
    {
        var delivered = await ReadAsync(lake, files, cancel);
        var journal = await JournalFile.ReadUpToAsync(lake, files.Journal, cancel);
        var ofJournal = JournalRulings.In(journal);
        Contradiction.RequireNone(delivered, "Remove or change one of those rulings, and run again.");
        Contradiction.RequireNone(ofJournal, "Withdraw one of those lines, and run again.");
        var followed = JournalRulings.Overrule(delivered, ofJournal, warnings);
        warnings.AddRange(JournalRulings.WarnOfWithdrawn(journal, followed));
        return [.. ofJournal, .. followed];
    }

    private static async Task<int> CheckAsync(Workspace workspace, RulingFiles files, CancellationToken cancel) =>
        (await InForceAsync(workspace.Lake, files, warnings: [], cancel)).Count;
}
