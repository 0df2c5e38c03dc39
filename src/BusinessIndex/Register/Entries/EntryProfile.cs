using System.Runtime.CompilerServices;
using BusinessIndex.Deliveries;
using BusinessIndex.Tables;
using BusinessIndex.Text;

namespace BusinessIndex.Entries;

/// <summary>Counts entries by band, status and industry, and the references that they found records for.</summary>
internal sealed class EntryProfile
{
    /// <summary>Where four-digit codes are counted. Their first two digits are no division of SIC 2007.</summary>
    public const string OlderIndustries = "SIC 2003";

    private static readonly Dictionary<string, int> ReferenceColumns = new()
    {
        [Source.Companies.Name] = EntrySchema.PositionOf("CompanyNo"),
        [Source.Vat.Name] = EntrySchema.PositionOf("VatRefs"),
        [Source.Paye.Name] = EntrySchema.PositionOf("PayeRefs"),
    };

    private readonly Dictionary<string, long> _resolved = ReferenceColumns.Keys.ToDictionary(source => source, _ => 0L);
    private readonly CodeCounts[] _byColumn =
    [
        new("LegalStatus"),
        new("TradingStatus"),
        new("Turnover"),
        new("EmploymentBands"),
        new("IndustryCode", IndustryDivision),
    ];

    public long Entries { get; private set; }

    public IReadOnlyDictionary<string, long> Resolved => _resolved;

    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, long>> Counts =>
        _byColumn.ToDictionary(column => column.Name, column => column.Counts);

    public void Add(Column[] entries)
    {
        Entries += entries[0].Rows;
        foreach (var (source, column) in ReferenceColumns)
        {
            _resolved[source] += entries[column].Values;
        }

        foreach (var column in _byColumn)
        {
            column.Add(entries);
        }
    }

    private static string IndustryDivision(string code) =>
        code.Length == 4 ? OlderIndustries : code[..Math.Min(2, code.Length)];

    private sealed class CodeCounts
    {
        /// <summary>
        /// A column of codes has few values. One with more holds something else, and must not swell run.json.
        /// </summary>
        private const int MostValues = 200;

        private readonly SortedDictionary<string, StrongBox<long>> _counts = new(StringComparer.Ordinal);
        private readonly Memo<StrongBox<long>> _counters;
        private readonly int _position;

        public CodeCounts(string name, Func<string, string>? group = null)
        {
            Name = name;
            _position = EntrySchema.PositionOf(name);
            _counters = new Memo<StrongBox<long>>(value => CounterOf(group?.Invoke(value) ?? value));
        }

        public string Name { get; }

        public IReadOnlyDictionary<string, long> Counts =>
            _counts.ToDictionary(count => count.Key, count => count.Value.Value);

        public void Add(Column[] entries)
        {
            var column = entries[_position];
            for (var row = 0; row < column.Rows; row++)
            {
                _counters[column.Text(row)].Value++;
            }
        }

        private StrongBox<long> CounterOf(string value)
        {
            var key = _counts.Count < MostValues || _counts.ContainsKey(value) ? value : "other";
            _counts.TryAdd(key, new StrongBox<long>());
            return _counts[key];
        }
    }
}
