using BusinessIndex.Lakes;
using BusinessIndex.Tables;

namespace BusinessIndex.Linking;

/// <summary>A row for each join, which tells people why it was made, and tells next month whether to keep it.</summary>
internal static class EvidenceTable
{
    /// <summary>Release 1.1 wrote only the first six.</summary>
    public static readonly Field[] Fields =
    [
        Field.Text("Source"),
        Field.Text("Reference"),
        Field.Text("OtherSource"),
        Field.Text("OtherReference"),
        Field.Text("Kind"),
        Field.Text("Words"),
        Field.Text("Month"),
        Field.Number("Thousandths"),
        Field.Number("OtherName"),
        Field.Text("UnlikeSince"),
    ];

    public static Task WriteAsync(
        ILake lake,
        string path,
        RecordReferences references,
        List<Join> joins,
        CancellationToken cancel
    ) =>
        TableWriter.WriteAsync(
            lake,
            path,
            Fields,
            table =>
            {
                joins.ForEach(join => Add(new TableRow(table), references, join));
                return Task.CompletedTask;
            },
            cancel
        );

    private static void Add(TableRow row, RecordReferences references, Join join) =>
        row.Add(RecordIds.SourceOf(references.Ids.KindOf(join.Record)).Name)
            .Add(references[join.Record])
            .Add(RecordIds.SourceOf(references.Ids.KindOf(join.Other)).Name)
            .Add(references[join.Other])
            .Add(join.Evidence.Kind.Label())
            .Add(join.Evidence.Words)
            .Add(join.Month)
            .Add(join.Evidence.Thousandths)
            .Add(join.OtherName)
            .Add(join.Evidence.UnlikeSince);
}
