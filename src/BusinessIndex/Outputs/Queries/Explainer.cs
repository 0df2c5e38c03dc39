using System.Globalization;
using System.Text.Json.Nodes;
using BusinessIndex.Entries;
using BusinessIndex.Journals;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Reports;
using BusinessIndex.Tables;

namespace BusinessIndex.Queries;

/// <summary>Answers "what happened to this number?".</summary>
public static class Explainer
{
    public const int MostBusinesses = 10;

    public static async Task<Explanation> ExplainAsync(ILake lake, string typed, CancellationToken cancel)
    {
        var readings = Reading.Of(typed);
        if (readings.Count == 0)
        {
            throw BiException.Usage(
                $"'{typed}' is not a reference. Give a UBRN, a company number, or a VAT or PAYE reference."
            );
        }

        var shelf = new Shelf(lake);
        var current = await ReleaseCatalog.CurrentAsync(lake, cancel);
        return await FindAsync(shelf, current, readings, cancel)
            ?? throw BiException.Failed(await WhyNotFoundAsync(shelf, current.Release, typed, cancel));
    }

    /// <summary>Null if no business has, or ever had, such a reference.</summary>
    internal static async Task<Explanation?> FindAsync(
        Shelf shelf,
        CurrentRelease current,
        List<Reading> readings,
        CancellationToken cancel
    )
    {
        var release = current.Release;
        var finder = new BusinessFinder(shelf, current, cancel);
        var found = await finder.FindAsync(readings);
        if (found.Count == 0)
        {
            return null;
        }

        var shown = await WithSuccessorsAsync(finder, [.. found.Take(MostBusinesses)]);
        var ubrns = shown.ConvertAll(one => one.Holder.Ubrn);
        var live = shown.Select(one => one.Holder).Where(holder => holder.IsLive).ToList();
        IEnumerable<string> ReferencesOf(string kind) => live.SelectMany(holder => holder.Link.Items(kind));

        var past = Task.Run(() => Histories.ReadAsync(shelf, current.Pointer, ubrns, cancel), cancel);
        var sources = Task.Run(() => SourceRecords.ReadAsync(shelf, release, ReferencesOf, cancel), cancel);
        var entries = await EntriesAsync(shelf, release, live, cancel);
        var evidence = await LinkEvidence.ReadAsync(shelf, release, live, cancel);
        var records = await sources;
        var histories = await past;
        var journalFile = new JournalFile(shelf.Lake, current.Pointer.Journal, cancel);
        var journalText = await journalFile.ReadAsItIsAsync();
        var journal = journalText.Journal;

        var applied = journal.UpTo(release.JournalLines);
        var businesses = shown
            .ConvertAll(one =>
                Describe(one, entries, entry => records.Explain(entry, release.Period!, applied), records, histories)
            )
            .ConvertAll(one =>
                WithEvidence(one, evidence) with
                {
                    Journal = LinesAbout(one, journal, release.JournalLines),
                }
            );
        return new Explanation(release.RunId, release.Period, found.Count, businesses)
        {
            HasCompaniesAlone = release.HasCompaniesAlone(),
            JournalDamage = journalFile.DescribeDamage(journalText),
        };
    }

    private static Business WithEvidence(Business business, List<LinkEvidence> evidence) =>
        business.Status == Business.Live
            ? business with
            {
                Evidence = evidence.FindAll(one => business.Links.Any(one.IsAbout)),
            }
            : business;

    /// <summary>The decisions that stand, and the withdrawals that no run has applied yet.</summary>
    private static List<ListedLine> LinesAbout(Business business, Journal journal, int applied)
    {
        var records = business.Links.Select(link => link.Key).ToHashSet();
        return
        [
            .. journal
                .Standing.Where(line => line is not Withdrawal || journal.IsWaiting(line, applied))
                .Where(line =>
                    journal.SubjectOf(line) switch
                    {
                        Correction correction => correction.Ubrn == business.Ubrn,
                        RulingLine ruling => records.Contains(ruling.One) || records.Contains(ruling.Other),
                        _ => false,
                    }
                )
                .Select(line => journal.List(line, applied)),
        ];
    }

    private static async Task<List<Followed>> WithSuccessorsAsync(BusinessFinder finder, List<Holder> holders)
    {
        var shown = new List<Followed>();
        var included = holders.Select(holder => holder.Ubrn).ToHashSet();
        foreach (var holder in holders)
        {
            var followed = new Followed(holder, await finder.FollowAsync(holder));
            shown.Add(followed);
            if (followed.Successor is { } successor && included.Add(successor.Ubrn))
            {
                shown.Add(new Followed(successor, Merges: []));
            }
        }

        return shown;
    }

    private static async Task<List<Row>> EntriesAsync(
        Shelf shelf,
        Release release,
        List<Holder> live,
        CancellationToken cancel
    )
    {
        if (release.Period is null)
        {
            return [];
        }

        var entries = await shelf.OpenAsync(release, Layout.Entries, cancel);
        return await entries.FindAsync([new Wanted("id", live.Select(holder => holder.Ubrn))]);
    }

    private static Business Describe(
        Followed followed,
        List<Row> entries,
        Func<Row, List<ExplainedField>> explain,
        SourceRecords records,
        Histories histories
    )
    {
        var holder = followed.Holder;
        var entry = entries.Find(row => row.Key("id") == holder.Ubrn);
        var history = histories.Of(holder.Ubrn);
        var links =
            from kind in SourceRecords.Kinds
            from reference in holder.Link.Items(kind)
            select holder.IsLive ? records.Find(kind, reference) : SourceRecords.Missing(kind, reference);
        return new Business(
            holder.Ubrn,
            Status: holder.IsLive ? Business.Live : Business.Retired,
            Name: (entry ?? history.LastEntry)?["BusinessName"],
            holder.FoundBy,
            Successor: followed.Successor?.Ubrn,
            MergedInto: followed.Merges.ConvertAll(one => one.Ubrn),
            Entry: entry is null ? null : AsJson(entry),
            Fields: entry is null ? LastValues(history.LastEntry) : explain(entry),
            Links: [.. links],
            history.Events
        );
    }

    private static List<ExplainedField> LastValues(Row? entry) =>
        entry is null
            ? []
            : EntrySchema.Changeable.ConvertAll(field => new ExplainedField(
                field.Name,
                entry[field.Name],
                Codes.Meaning(field.Name, entry[field.Name]),
                From: []
            ));

    private static JsonObject AsJson(Row entry)
    {
        var json = new JsonObject();
        foreach (var field in EntrySchema.Fields)
        {
            var values = Array.ConvertAll(entry.Items(field.Name), text => AsJson(field, text));
            json[field.Name] = field.IsList ? new JsonArray(values) : values.FirstOrDefault();
        }

        return json;
    }

    private static JsonNode? AsJson(Field field, string text) =>
        field.IsText ? text : long.Parse(text, CultureInfo.InvariantCulture);

    internal static async Task<string> WhyNotFoundAsync(
        Shelf shelf,
        Release release,
        string typed,
        CancellationToken cancel
    )
    {
        var references = Reading.Of(typed).FindAll(reading => reading.Kind != Reading.Ubrn && reading.IsLikely);
        var byKind = references.ToLookup(reading => reading.Kind, reading => reading.Value);
        var records = await SourceRecords.ReadAsync(shelf, release, kind => byKind[kind], cancel);
        foreach (var reading in references)
        {
            var record = records.Find(reading.Kind, reading.Value);
            if (record.File is not null)
            {
                return $"No business has {reading}. "
                    + $"Its record was delivered ({record.File}, line {record.Line}), but no link names it.";
            }
        }

        return $"No business, live or retired, has the reference '{typed}'. To look for a name, use 'bi search'.";
    }

    /// <param name="Merges">The UBRNs that it merged into, one after another.</param>
    private sealed record Followed(Holder Holder, List<Holder> Merges)
    {
        public Holder? Successor => Merges is [.., { IsLive: true }] ? Merges[^1] : null;
    }
}
