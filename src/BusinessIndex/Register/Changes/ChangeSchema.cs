using BusinessIndex.Entries;
using BusinessIndex.Tables;

namespace BusinessIndex.Changes;

/// <summary>
/// The columns of CHANGES.parquet, whose rows are in order of UBRN. The entry's columns follow the first six, with a
/// null id when the UBRN has no entry now. To apply a row: remove the UBRN's entry, then add the row's, if it has one.
/// </summary>
internal static class ChangeSchema
{
    public const string New = "new";
    public const string Returned = "returned";
    public const string Retired = "retired";
    public const string Changed = "changed";

    /// <summary>Those before the entry's.</summary>
    public static IReadOnlyList<Field> OwnFields { get; } =
    [
        Field.Number("UBRN"),
        Field.Text("Change"),
        Field.Text("Rule"),
        Field.TextList("Columns"),
        Field.Number("Successor"),
        Field.Number("Parent"),
    ];

    public static IReadOnlyList<Field> Fields => [.. OwnFields, .. EntrySchema.Fields];
}
