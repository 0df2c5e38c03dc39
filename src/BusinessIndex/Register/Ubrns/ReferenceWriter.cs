using BusinessIndex.Tables;

namespace BusinessIndex.Ubrns;

/// <summary>Writes a row for each reference: the rule that uses it, its link's seq or UBRN, and itself.</summary>
internal sealed class ReferenceWriter(TableWriter table)
{
    private readonly Column _kinds = table.ColumnNamed("kind");
    private readonly Column _holders = table.ColumnNamed("holder");
    private readonly Column _references = table.ColumnNamed("ref");

    public static IReadOnlyList<Field> Fields { get; } =
    [Field.Number("kind"), Field.Number("holder"), Field.Text("ref")];

    public void AddAll(long holder, ReadOnlySpan<byte> contents)
    {
        for (var link = new PackedLink(contents); link.Next(); )
        {
            _kinds.AddNumber((long)link.Kind);
            _holders.AddNumber(holder);
            _references.AddText(link.Reference);
            table.EndRow();
        }
    }
}
