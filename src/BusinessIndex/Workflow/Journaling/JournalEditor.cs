using BusinessIndex.Entries;
using BusinessIndex.Journals;
using BusinessIndex.Lakes;
using BusinessIndex.Linking;
using BusinessIndex.Queries;
using BusinessIndex.Releases;

namespace BusinessIndex.Journaling;

/// <summary>
/// Checks what a person decides against the current release and the journal, and adds it. Each method returns the
/// lines that it added: none if the journal says so already, as after a double click.
/// </summary>
internal sealed class JournalEditor(Shelf shelf, CurrentRelease current, CancellationToken cancel)
{
    public JournalFile File { get; } = new(shelf.Lake, current.Pointer.Journal, cancel);

    public RecordFinder Records { get; } = new(shelf, current, cancel);

    public Release Release => current.Release;

    /// <summary>The field that a person names, whatever its capitals.</summary>
    public static EntryField FieldNamed(string column) =>
        EntrySchema.MayBeCorrected.Find(field => field.Name.Equals(column.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw BiException.Usage(
            $"'{column}' is not a column that can be corrected. These are, and the others follow from them: "
                + $"{string.Join(", ", EntrySchema.MayBeCorrected.Select(field => field.Name))}."
        );

    /// <summary>A business that has an entry to correct.</summary>
    public async Task<Business> FindEntryAsync(string ubrn)
    {
        var readings = Reading.Of(ubrn).FindAll(reading => reading.Kind == Reading.Ubrn);
        return (await Explainer.FindAsync(shelf, current, readings, cancel))?.Businesses[0] switch
        {
            null => throw BiException.Usage($"No business has the UBRN '{ubrn}'. 'bi search' and 'bi show' find one."),
            { Successor: { } successor } retired => throw BiException.Usage(
                $"UBRN {retired.Ubrn} is retired. Correct its successor, {successor}, instead."
            ),
            { Entry: null } other => throw BiException.Usage(
                $"UBRN {other.Ubrn} is {other.Status}, and has no entry to correct."
            ),
            var business => business,
        };
    }

    /// <param name="typed">A value for each field.</param>
    public Task<List<JournalLine>> CorrectAsync(Business business, Dictionary<EntryField, string> typed, Author author)
    {
        var lines = typed.Select(pair => author.Sign(CorrectionOf(business, pair.Key, pair.Value))).ToList();
        return File.AddAsync(journal =>
            lines.Where(line => journal.CorrectionOf(line.Ubrn, line.Column) is not { } last || last.Gist != line.Gist)
        );
    }

    /// <param name="verdict">Same or different.</param>
    public async Task<List<JournalLine>> RuleAsync(string one, string other, string verdict, Author author)
    {
        var isSame = verdict.ToLowerInvariant() switch
        {
            "same" => true,
            "different" => false,
            _ => throw BiException.Usage($"A ruling is same or different, not '{verdict}'."),
        };
        var ruling = new Ruling(await Records.FindAsync(one), await Records.FindAsync(other), isSame, "this ruling");
        return await RuleAsync([new SignedRuling(ruling, author)]);
    }

    /// <summary>Refuses them all if any contradicts another, or the journal's.</summary>
    public Task<List<JournalLine>> RuleAsync(List<SignedRuling> given)
    {
        if (given.Find(one => one.Ruling.One == one.Ruling.Other)?.Ruling is { } idle)
        {
            throw BiException.Refused($"Both references of {idle.Where} are {idle.One}. Name two records.");
        }

        var lines = given.ConvertAll(one => one.Author.Sign(JournalRulings.LineOf(one.Ruling)));
        return File.AddAsync(journal =>
        {
            const string Remedy = "Nothing was added. If a line of the journal is wrong, withdraw it first.";
            var standing = JournalRulings.In(journal);
            Contradiction.RequireNone([.. standing, .. given.Select(one => one.Ruling)], Remedy);

            // A second line on a pair would keep the ruling in force when the first was withdrawn.
            return lines.ExceptBy(standing.Select(ruling => ruling.Gist), line => JournalRulings.RulingOf(line).Gist);
        });
    }

    /// <summary>Null if the current release's links were derived.</summary>
    public string? WarnOfUnusedRulings() => Release.Tables.ContainsKey(Layout.Evidence) ? null : JournalRulings.Unused;

    public Task<List<JournalLine>> WithdrawAsync(int number, Author author)
    {
        var line = author.Sign(new Withdrawal(number));
        return File.AddAsync(journal =>
            journal.Find(number) switch
            {
                null => throw BiException.Usage(
                    $"The journal has no line {number}. It has {Figures.Count(journal.Count, "line")}."
                ),
                Withdrawal or Loss => throw BiException.Usage(
                    $"Line {number} is no correction or ruling, so it cannot be withdrawn. To bring one back, make it again."
                ),
                _ => journal.WithdrawalOf(number) is null ? [line] : [],
            }
        );
    }

    // The error does not quote the value, which may be confidential.
    private static Correction CorrectionOf(Business business, EntryField field, string typed)
    {
        var value = field.Correctable!.Read(typed)
            ?? throw BiException.Usage($"{field.Name} must be {field.Correctable.Expected}.");
        return new Correction(business.Ubrn, field.Name, value, business.SourceValueOf(field.Name));
    }
}
