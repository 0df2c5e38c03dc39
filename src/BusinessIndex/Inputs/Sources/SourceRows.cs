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
    /// <summary>Few enough that the 55 columns of a company stay in the processor's cache.</summary>
    private const int TextGroupRows = 8192;

    private readonly int _fileIndex;
    private readonly CsvReader _reader;
    private readonly SourceFacts _facts;
    private readonly TableWriter _factsTable;
    private readonly Column _seqs;
    private readonly RejectLog _rejects;
    private readonly SourceRow _row;
    private readonly RowShapes _shapes;
    private readonly TableWriter _text;
    private readonly int[] _textPositions;

    public SourceRows(
        Partition partition,
        CsvReader reader,
        SourceFacts facts,
        TableWriter factsTable,
        TableWriter textTable,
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
        _text = textTable;
        var own = Header.ColumnNames(partition.File.Headings);
        _textPositions = Array.ConvertAll(textTable.Columns, column => own.FindIndex(column.Field.IsNamed));
    }

    /// <summary>For every value of a partition's rows, under the columns of all the source's files.</summary>
    public static TableWriter TableFor(Partition partition, Stream stream) =>
        new(stream, [.. partition.Columns.Select(Field.Text)], TableStyle.Kept with { RowGroupRows = TextGroupRows });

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
        AddEveryValue();
    }

    private void AddEveryValue()
    {
        var fields = _reader.Fields;
        var columns = _text.Columns;
        for (var column = 0; column < columns.Length; column++)
        {
            columns[column].AddText(_textPositions[column] < 0 ? [] : fields[_textPositions[column]]);
        }

        _text.EndRow();
    }
}
