using System.Text;
using BusinessIndex.Deliveries;
using BusinessIndex.Dialects;
using BusinessIndex.Tables;
using BusinessIndex.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Sources;

/// <summary>Sends each CSV row to its source's table and facts, or sets it aside.</summary>
internal sealed class SourceRows
{
    private readonly int _fileIndex;
    private readonly CsvReader _reader;
    private readonly SourceFacts _facts;
    private readonly TableWriter _factsTable;
    private readonly Column _seqs;
    private readonly RejectLog _rejects;
    private readonly SourceRow _row;
    private readonly RowShapes _shapes;
    private readonly TextRows _text;

    public SourceRows(
        Partition partition,
        CsvReader reader,
        SourceFacts facts,
        TableWriter factsTable,
        TextRows text,
        RowNotes notes
    )
    {
        _fileIndex = partition.FileIndex;
        _reader = reader;
        _facts = facts;
        _factsTable = factsTable;
        _seqs = factsTable.ColumnNamed("seq");
        _rejects = notes.Rejects;
        _row = new SourceRow(reader, partition.File, facts.Columns, notes);
        _shapes = new RowShapes(reader, partition.File, _row.Columns, notes);
        _text = text;
    }

    /// <summary>For every value of a partition's rows, under the columns of all the source's files.</summary>
    public static TextRows TableFor(Partition partition, Stream stream, TableStyle style)
    {
        var own = Header.ColumnNames(partition.File.Headings);
        var positions = partition.Columns.Select(name => own.FindIndex(Field.Text(name).IsNamed));
        return new TextRows(stream, partition.Columns, [.. positions], style);
    }

    public void Add()
    {
        if (!_facts.Admit(_row, _shapes))
        {
            return;
        }

        if (_facts.TryAdd(_row, _factsTable.Columns) is { } reason)
        {
            _rejects.Add(_reader, reason, $"{_facts.Columns[0].Name} is '{Encoding.UTF8.GetString(_row[0])}'");
            return;
        }

        _seqs.AddNumber(Place.Of(_fileIndex, _reader.Line));
        _factsTable.EndRow();
        _text.Add(_reader.Fields);
    }
}
