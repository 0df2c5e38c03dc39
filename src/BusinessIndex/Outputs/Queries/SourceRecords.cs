using System.Text;
using BusinessIndex.Entries;
using BusinessIndex.Journals;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Reports;
using BusinessIndex.Sources;
using BusinessIndex.Values;

namespace BusinessIndex.Queries;

/// <summary>The records of some references, and which gave each field, by the rules that made the entry.</summary>
internal sealed class SourceRecords
{
    public static readonly string[] Kinds = ["CH", "VAT", "PAYE"];
    private const string Lookups = "LOOKUPS";
    private readonly Dictionary<string, Dictionary<string, Found>> _bySource = [];

    /// <param name="references">The references to look up, for each of <see cref="Kinds"/>.</param>
    public static async Task<SourceRecords> ReadAsync(
        Shelf shelf,
        Release release,
        Func<string, IEnumerable<string>> references,
        CancellationToken cancel
    )
    {
        var records = new SourceRecords();
        foreach (var kind in Kinds)
        {
            await ReadFactsAsync(kind, new Wanted("ref", references(kind)));
        }

        var tradeCodes = records._bySource["PAYE"].Values.Select(found => found.Row["tcn"]).OfType<string>();
        await ReadFactsAsync(Lookups, new Wanted("tcn", tradeCodes));
        return records;

        async Task ReadFactsAsync(string source, Wanted keys)
        {
            var byKey = new Dictionary<string, Found>();
            records._bySource[source] = byKey;
            if (!release.Tables.ContainsKey(Layout.FactsOf(source)))
            {
                return;
            }

            var facts = await shelf.OpenAsync(release, Layout.FactsOf(source), cancel);
            var rows = await facts.FindAsync([keys]);

            // Of rows with the same key, the first in delivery order counts.
            foreach (var row in rows.OrderBy(row => row.Key("seq")))
            {
                var key = row[keys.Column]!;
                var place = row.Key("seq");
                var file = release.SourceFiles[source][Place.File(place)];
                byKey.TryAdd(
                    key,
                    new Found(row, new SourceRecord(source, key, file, Place.Line(place)) { Address = AddressOf(row) })
                );
            }
        }
    }

    public static SourceRecord Missing(string kind, string reference) => new(kind, reference, File: null, Line: null);

    public SourceRecord Find(string kind, string reference) =>
        _bySource[kind].GetValueOrDefault(reference)?.Place ?? Missing(kind, reference);

    /// <param name="applied">The journal as the release applied it.</param>
    public List<ExplainedField> Explain(Row entry, string period, Journal applied)
    {
        var ubrn = entry.Key("id");
        var records = Kinds.SelectMany(kind => RecordsOf(entry, kind)).ToList();
        var corrections = applied.Corrections.Where(line => line.Ubrn == ubrn).ToList();
        var (uncorrected, _) = Gather(records, ubrn, period);
        var (business, origins) = Gather(records, ubrn, period);
        business.Corrected = Corrections.FactsOf(corrections);
        return EntrySchema.Changeable.ConvertAll(field =>
        {
            var value = entry[field.Name];
            var used = business.Trace(field);
            var line = corrections.Find(one => used.Contains(new UsedFact(Record: null, Corrections.FactOf(one))));
            var from = value is null || line is not null ? [] : used.SelectMany(PlacesOf).Distinct();
            var sourceValue = uncorrected.ValueOf(field);
            return new ExplainedField(field.Name, value, Codes.Meaning(field.Name, value), [.. from])
            {
                SourceValue = sourceValue,
                Correction = line is null
                    ? null
                    : new FieldCorrection(line.Number, line.By, line.At, line.Why, sourceValue),
            };
        });

        SourceRecord[] PlacesOf(UsedFact used) =>
            used.Fact == Fact.Industry && LookupOf(origins[used.Record!]) is { } lookup
                ? [origins[used.Record!].Place, lookup.Place]
                : [origins[used.Record!].Place];
    }

    /// <summary>The fields that one record would give by itself; null if the release has no such record.</summary>
    public Dictionary<string, string?>? FieldsOf(string kind, string reference, string period)
    {
        if (!_bySource[kind].TryGetValue(reference, out var found))
        {
            return null;
        }

        var (alone, _) = Gather([found], ubrn: 0, period);
        return EntrySchema.Changeable.ToDictionary(field => field.Name, alone.ValueOf);
    }

    /// <summary>Null for a row of the lookup, and for a record without any line.</summary>
    private static string? AddressOf(Row facts)
    {
        if (facts["record"] is not { } packed)
        {
            return null;
        }

        var record = new FactRecord().Unpack(Encoding.UTF8.GetBytes(packed));
        string?[] lines =
        [
            Labelled(Fact.CareOf, "C/O", "CARE OF"),
            Labelled(Fact.PoBox, "PO BOX", "P.O", "P O", "BOX"),
            .. Enumerable.Range(1, 5).Select(line => Text(Fact.PostCode + line)),
            Text(Fact.PostCode),
        ];
        return lines.Any(line => line is not null) ? string.Join(", ", lines.OfType<string>()) : null;

        string? Text(Fact fact) => record[fact].IsEmpty ? null : Encoding.UTF8.GetString(record[fact]);

        string? Labelled(Fact fact, params string[] labels) =>
            Text(fact) is { } text && !labels.Any(label => text.StartsWith(label, StringComparison.OrdinalIgnoreCase))
                ? $"{labels[0]} {text}"
                : Text(fact);
    }

    private (BusinessRecords Business, Dictionary<FactRecord, Found> Origins) Gather(
        List<Found> records,
        long ubrn,
        string period
    )
    {
        var business = new BusinessRecords(period);
        var origins = new Dictionary<FactRecord, Found>();
        foreach (var found in records)
        {
            var packed = found.Row["record"] + LookupOf(found)?.Row["industry"];
            origins.Add(business.Add(Encoding.UTF8.GetBytes(packed)), found);
        }

        business.Settle(ubrn);
        return (business, origins);
    }

    private IEnumerable<Found> RecordsOf(Row entry, string kind) =>
        entry.Items(Reading.EntryColumnOf(kind)).Select(_bySource[kind].GetValueOrDefault).OfType<Found>();

    /// <summary>Only a PAYE record has one.</summary>
    private Found? LookupOf(Found record) => _bySource[Lookups].GetValueOrDefault(record.Row["tcn"] ?? "");

    private sealed record Found(Row Row, SourceRecord Place);
}
