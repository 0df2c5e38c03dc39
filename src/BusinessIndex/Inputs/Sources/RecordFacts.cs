using BusinessIndex.Tables;

namespace BusinessIndex.Sources;

/// <summary>A source whose records make entries. It declares which of its columns gives which fact, and how.</summary>
internal abstract class RecordFacts(byte kind, string key) : SourceFacts
{
    private readonly List<NeededColumn> _columns = [new(key)];
    private readonly List<Reading> _readings = [];

    /// <summary>Gives the value of a row's column; empty for none.</summary>
    protected delegate ReadOnlySpan<byte> TextReader(SourceRow row, int column);

    public override IReadOnlyList<NeededColumn> Columns => _columns;

    protected FactRecord Record { get; } = new();

    public override Dictionary<string, long> Filled() =>
        _readings.ToDictionary(reading => _columns[reading.Column].Name, reading => reading.Filled);

    protected static ReadOnlySpan<byte> Text(SourceRow row, int column) => row.Text(column);

    protected static ReadOnlySpan<byte> Code(SourceRow row, int column) => row.Code(column);

    /// <summary>Declares a column that gives no fact by itself, and returns its place.</summary>
    protected int Need(NeededColumn column)
    {
        _columns.Add(column);
        return _columns.Count - 1;
    }

    protected void Read(NeededColumn column, Fact fact, TextReader read) =>
        _readings.Add(new Reading(Need(column), fact, read, column.MayBeAbsent));

    protected void ReadNumber(NeededColumn column, Fact fact) =>
        _readings.Add(new Reading(Need(column), fact, ReadText: null, column.MayBeAbsent));

    /// <summary>Starts <see cref="Record"/> with the key and every declared fact.</summary>
    protected void Start(SourceRow row, ReadOnlySpan<byte> reference)
    {
        Record.Start(kind);
        Record.Add(Fact.Reference, reference);
        foreach (var reading in _readings)
        {
            if (reading.IsOptional && row[reading.Column].IsEmpty)
            {
                continue;
            }

            var before = Record.Packed.Length;
            if (reading.ReadText is null)
            {
                Record.Add(reading.Fact, row.Number(reading.Column));
            }
            else
            {
                Record.Add(reading.Fact, reading.ReadText(row, reading.Column));
            }

            reading.Filled += Record.Packed.Length > before ? 1 : 0;
        }
    }

    protected void End(ReadOnlySpan<byte> reference, Column[] facts)
    {
        facts[1].AddText(reference);
        facts[2].AddText(Record.Packed);
    }

    /// <param name="ReadText">Null for a number.</param>
    private sealed record Reading(int Column, Fact Fact, TextReader? ReadText, bool IsOptional)
    {
        public long Filled { get; set; }
    }
}
