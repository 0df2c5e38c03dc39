using System.Globalization;
using BusinessIndex.Entries;
using BusinessIndex.Lakes;
using BusinessIndex.Linking;
using BusinessIndex.Lists;
using BusinessIndex.Releases;
using BusinessIndex.Tables;
using BusinessIndex.Views;
using DuckDB.NET.Data;

namespace BusinessIndex.Reviewing;

/// <param name="Reasons">The linker's, in words.</param>
internal sealed record ReviewPair(RecordKey One, RecordKey Other, string Reasons);

/// <summary>The current release's pairs for a person to rule on, those of the largest businesses first.</summary>
internal static class ReviewPairs
{
    public const int Most = 100_000;

    /// <summary>The turnover that weighs as much as one job, so that a business with only one of them has a size too.</summary>
    private const int ThousandsPerJob = 100;

    /// <summary>The linker's review list.</summary>
    public static async Task<List<ReviewPair>> DoubtfulAsync(LakeDatabase database)
    {
        var cancel = database.Cancel;
        var files = database.Current.Release.Records ?? [];
        if (files.FirstOrDefault(one => Path.GetFileName(one.Path) == Layout.Review) is not { } file)
        {
            return [];
        }

        await ReleaseCatalog.VerifyAsync(database.Lake, [file], cancel);
        await using var content = await database.Lake.OpenReadAsync(file.Path, cancel);
        using var list = await ListReader.OpenAsync(
            content,
            Layout.Review,
            ReviewList.Headings,
            database.Workspace.Settings,
            cancel
        );
        var columns = ReviewList.Headings.ToDictionary(heading => heading, heading => list.Require(heading));
        await database.AddTableAsync(
            "pairs",
            "one VARCHAR, other VARCHAR, reasons VARCHAR, percent DOUBLE",
            list.ReadAsync(cancel).Select(Fill)
        );
        return await RankAsync(database);

        Action<IDuckDBAppenderRow> Fill(ListRow row)
        {
            string Cell(string heading) => row.Cells[columns[heading]];
            var percent = 100 * decimal.Parse(Cell("probability"), CultureInfo.InvariantCulture);
            return pair =>
                pair.AppendValue($"{Cell("kind1")} {Cell("ref1")}")
                    .AppendValue($"{Cell("kind2")} {Cell("ref2")}")
                    .AppendValue(string.Create(CultureInfo.InvariantCulture, $"{Cell("evidence")}; {percent:0.0}%"))
                    .AppendValue((double)percent);
        }
    }

    /// <summary>The joins that likeness made in the release's own month.</summary>
    public static async Task<List<ReviewPair>> JustJoinedAsync(LakeDatabase database)
    {
        var release = database.Current.Release;
        if (!release.Tables.ContainsKey(Layout.Evidence))
        {
            return [];
        }

        // Release 1.1 kept no month, but gave every older join another kind.
        var evidence = await database.TableAsync(release, Layout.Evidence);
        var fields = await database.Lake.FieldsOfAsync(release.Parts(Layout.Evidence), database.Cancel);
        var isNew = fields.Any(field => field.Name == "Month") ? $"Month = {database.Bind(release.Period)}" : "true";
        database.Execute(
            $"""
            CREATE VIEW pairs AS
            SELECT Source || ' ' || Reference AS one, OtherSource || ' ' || OtherReference AS other,
              Words AS reasons, NULL AS percent
            FROM {evidence} WHERE Kind = '{EvidenceKind.Likeness.Label()}' AND {isNew}
            """
        );
        return await RankAsync(database);
    }

    /// <summary>
    /// Of the pairs between two businesses that could merge, only the likeliest is listed, since one ruling settles
    /// them all. Records of two companies' businesses can only move one by one.
    /// </summary>
    private static async Task<List<ReviewPair>> RankAsync(LakeDatabase database)
    {
        var entries = await Versions.EntriesAsync(database, database.Current.Release);
        var jobs = NumberOrBand("Jobs", "EmploymentBands", Bands.Jobs);
        var turnover = NumberOrBand("TurnoverThousands", "Turnover", Bands.Turnover);
        return database.Query(
            $"""
            WITH businesses AS NOT MATERIALIZED (
              SELECT id, CompanyNo, VatRefs, PayeRefs, {jobs} + {turnover} / {ThousandsPerJob} AS size FROM {entries}),
            holders AS MATERIALIZED (
              FROM (SELECT id, size, CompanyNo, 'CH ' || CompanyNo AS record FROM businesses
                    UNION ALL SELECT id, size, CompanyNo, 'VAT ' || unnest(VatRefs) FROM businesses
                    UNION ALL SELECT id, size, CompanyNo, 'PAYE ' || unnest(PayeRefs) FROM businesses)
              WHERE record IN (SELECT unnest([one, other]) FROM pairs))
            SELECT one, other, reasons
            FROM pairs JOIN holders a ON a.record = one JOIN holders b ON b.record = other
            QUALIFY a.id = b.id OR (a.CompanyNo IS NOT NULL AND b.CompanyNo IS NOT NULL)
              OR row_number() OVER (
                PARTITION BY least(a.id, b.id), greatest(a.id, b.id) ORDER BY percent DESC, one, other) = 1
            ORDER BY a.size + CASE WHEN a.id = b.id THEN 0 ELSE b.size END DESC, one, other
            LIMIT {Most}
            """,
            row => new ReviewPair(
                RecordKey.Parse(row.GetString(0)),
                RecordKey.Parse(row.GetString(1)),
                row.GetString(2)
            )
        );
    }

    /// <summary>A month that release 1.1 loaded has only the band, and counts as its start.</summary>
    private static string NumberOrBand(string number, string band, Bands bands) =>
        $"coalesce({number}, [0, {string.Join(", ", bands.Limits)}][ascii({band}) - ascii('A') + 1], 0)";
}
