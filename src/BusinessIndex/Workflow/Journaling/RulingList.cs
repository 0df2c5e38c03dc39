using BusinessIndex.Configuration;
using BusinessIndex.Linking;
using BusinessIndex.Lists;
using BusinessIndex.Sources;
using BusinessIndex.Values;

namespace BusinessIndex.Journaling;

/// <summary>A ruling that has yet to be added, and who gives it.</summary>
internal sealed record SignedRuling(Ruling Ruling, Author Author);

/// <summary>A file of rulings with the columns of one in DECISIONS/, such as a review list that is partly filled in.</summary>
internal static class RulingList
{
    private static readonly IReadOnlyList<NeededColumn> Columns = new RulingFacts().Columns;

    public static Task<ListReader> OpenAsync(string path, Settings settings, CancellationToken cancel) =>
        ListReader.OpenAsync(path, [.. Columns.SelectMany(NamesOf)], settings, cancel);

    /// <param name="author">A column headed why or reason overrules its reason.</param>
    public static async Task<List<SignedRuling>> ReadAsync(ListReader list, Author author, CancellationToken cancel)
    {
        var places = Columns.Select(column => list.Require(NamesOf(column))).ToArray();
        var why = list.Find("why", "reason");
        var rulings = new List<SignedRuling>();
        await foreach (var row in list.ReadAsync(cancel))
        {
            if (row.Fault is not null)
            {
                throw row.Refusal($"{row.Fault}. Mend the row, and try again.");
            }

            if (row.Code(places[RulingFacts.Ruling]) is not { } word)
            {
                continue;
            }

            var isSame = RulingFacts.IsSame(word) ?? throw row.Refusal(RulingFacts.NoRuling(word));
            var one = RecordIn(row, places[RulingFacts.FirstKind], places[RulingFacts.FirstReference]);
            var other = RecordIn(row, places[RulingFacts.SecondKind], places[RulingFacts.SecondReference]);
            var ruling = new Ruling(one, other, isSame, list.PlaceOf(row.Line));
            rulings.Add(new SignedRuling(ruling, author with { Why = row.Text(why) ?? author.Why }));
        }

        return rulings.Count > 0
            ? rulings
            : throw BiException.Refused($"{list.Name} has no ruling. Write same or different in its column for them.");
    }

    private static string[] NamesOf(NeededColumn column) => [column.Name, .. column.OlderNames];

    private static RecordKey RecordIn(ListRow row, int kindColumn, int referenceColumn)
    {
        var kind = KindNames.Parse(row.Cells[kindColumn])
            ?? throw row.Refusal($"{Quote(kindColumn)}. Write CH, VAT or PAYE.");
        var reference = References.Canonical(kind, row.Cells[referenceColumn])
            ?? throw row.Refusal(
                $"{Quote(referenceColumn)}, which is blank or has lost digits in a spreadsheet. Write the reference again, as text."
            );
        return new RecordKey(kind, reference);

        string Quote(int column) => $"{row.List.Headings[column]} is '{Findings.Shorten(row.Cells[column])}'";
    }
}
