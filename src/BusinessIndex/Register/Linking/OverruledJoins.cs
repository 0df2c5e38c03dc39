using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Tables;

namespace BusinessIndex.Linking;

/// <summary>
/// The joins of earlier months that a ruling has parted, or has taken the place of. Today's records may not be enough
/// to make one again, so each release hands them on until the ruling is withdrawn.
/// </summary>
internal static class OverruledJoins
{
    /// <summary>Those of the release whose records are still delivered.</summary>
    public static async Task<List<PastJoin>> ReadAsync(
        ILake lake,
        Release? release,
        List<Ruling> rulings,
        RecordReferences references,
        CancellationToken cancel
    )
    {
        if (release?.Tables.ContainsKey(Layout.Overruled) != true)
        {
            return [];
        }

        var stored = new List<(RecordKey Record, RecordKey Other, PastJoin Join)>();
        var parts = await ReleaseCatalog.RequireAsync(lake, release, Layout.Overruled, cancel);
        await using var rows = await RowCursor.OpenAsync(lake.ReadStoredAsync(parts, EvidenceTable.Fields, cancel));
        for (; rows.HasRow; await rows.NextAsync())
        {
            stored.Add(
                (KeyIn(rows, "Source", "Reference"), KeyIn(rows, "OtherSource", "OtherReference"), JoinIn(rows))
            );
        }

        var ids = references.Find([
            .. stored.SelectMany(one => new[] { one.Record, one.Other }),
            .. rulings.SelectMany(ruling => ruling.Records),
        ]);

        // A ruling loses its effect when one of its records leaves, but the join that it ended was still wrong.
        var stranded = rulings
            .Where(ruling => !ruling.Records.All(ids.ContainsKey))
            .SelectMany(ruling => ruling.Records)
            .ToHashSet();
        return
        [
            .. from one in stored
            where MayReturn(one.Record) && MayReturn(one.Other)
            select one.Join with
            {
                Record = ids[one.Record],
                Other = ids[one.Other],
            },
        ];

        bool MayReturn(RecordKey record) => ids.ContainsKey(record) && !stranded.Contains(record);
    }

    private static RecordKey KeyIn(RowCursor row, string source, string reference) =>
        new(RecordIds.KindNamed(row.Text(source)!), row.Text(reference)!);

    /// <summary>Without its records, whose ids are not yet known.</summary>
    private static PastJoin JoinIn(RowCursor row)
    {
        var thousandths = (int?)row.NumberOrNull("Thousandths");
        return new PastJoin
        {
            Basis = thousandths is null ? Basis.Delivered : Basis.Likeness,
            Evidence = new Evidence(EvidenceKinds.Labelled(row.Text("Kind")!), row.Text("Words")!, thousandths)
            {
                UnlikeSince = row.Text("UnlikeSince"),
            },
            Month = row.Text("Month"),
            OtherName = (int)row.Number("OtherName"),
        };
    }
}
