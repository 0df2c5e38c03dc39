using BusinessIndex.Linking;
using BusinessIndex.Queries;
using BusinessIndex.Releases;

namespace BusinessIndex.Journaling;

/// <summary>Finds the records that people's rulings name.</summary>
internal sealed class RecordFinder(Shelf shelf, CurrentRelease current, CancellationToken cancel)
{
    /// <summary>The one record that a reference means, as <c>bi show</c> reads it. A UBRN means its first record.</summary>
    public async Task<RecordKey> FindAsync(string typed)
    {
        var readings = Reading.Of(typed);
        var holders = await new BusinessFinder(shelf, current, cancel).FindAsync(readings);
        var found =
            from holder in holders
            from reading in readings
            where holder.FoundBy.Contains($"{reading}")
            select reading.Kind == Reading.Ubrn ? FirstRecordOf(holder) : $"{reading.Kind} {reading.Value}";
        return found.Distinct().ToList() switch
        {
            [var only] => RecordKey.Parse(only),
            [] => throw BiException.Usage($"No link has the reference '{typed}'. Check it with 'bi show'."),
            var several => throw BiException.Usage(
                $"'{typed}' could be {string.Join(" or ", several)}. Start it with company:, vat: or paye: to say which."
            ),
        };
    }

    /// <summary>A list may be of another month, so a record that the release lacks is only warned of.</summary>
    public async Task<string?> WarnOfUnknownAsync(IEnumerable<Ruling> rulings)
    {
        var named = rulings.SelectMany(ruling => ruling.Records).Distinct().ToList();
        var byKind = named.ToLookup(record => record.Source, record => record.Reference);
        var records = await SourceRecords.ReadAsync(shelf, current.Release, kind => byKind[kind], cancel);
        var unknown = named.FindAll(record => records.Find(record.Source, record.Reference).File is null);
        return unknown is [var first, ..]
            ? $"The current release lacks {Figures.Count(unknown.Count, "record")} that the rulings name, such as {first}. "
                + "A ruling has no effect until both of its records are delivered."
            : null;
    }

    private static string FirstRecordOf(Holder holder) =>
        holder.IsLive
            ? SourceRecords
                .Kinds.SelectMany(kind => holder.Link.Items(kind).Select(reference => $"{kind} {reference}"))
                .First()
            : throw BiException.Usage($"UBRN {holder.Ubrn} is retired. Name one of its records, or its successor.");
}
