using BusinessIndex.Tables;

namespace BusinessIndex.Links;

/// <summary>Writes a delivery's links: the place of each, the UBRN that it carries, and its packed references.</summary>
internal sealed class PackedLinkWriter(TableWriter table)
{
    private readonly Column _seqs = table.ColumnNamed("seq");
    private readonly Column _supplied = table.ColumnNamed("supplied");
    private readonly Column _contents = table.ColumnNamed("contents");

    public static IReadOnlyList<Field> Fields { get; } =
    [Field.Number("seq"), Field.Number("supplied"), Field.Text("contents")];

    public void Add(long seq, long? supplied, LinkContents link)
    {
        _seqs.AddNumber(seq);
        _supplied.AddNumber(supplied);
        _contents.AddText(link.Pack());
        table.EndRow();
    }
}
