using System.Text;
using BusinessIndex.Dialects;
using BusinessIndex.Likeness;
using BusinessIndex.Sources;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Linking;

/// <summary>Reads what the linker needs of a record: its facts, and the few columns that entries do not use.</summary>
internal sealed class RecordRow
{
    private readonly FactRecord _facts = new();
    private readonly List<Name> _names = [];
    private readonly List<string> _columns = [];
    private readonly int[] _formerNames;
    private readonly Dictionary<int, int[]> _renamedOn = [];

    /// <summary>As yyyymm.</summary>
    private readonly int _yearAgo;
    private readonly int[] _styleLines;
    private readonly int[] _crn;
    private readonly int[] _entref;
    private readonly int[] _prevpaye;
    private Column[] _details = [];
    private int _row;

    /// <param name="fields">Those of the source's table. Any that is read here may be missing.</param>
    public RecordRow(IReadOnlyList<Field> fields, string period)
    {
        _yearAgo = Months.Parse(period)!.Value - 100;
        _formerNames = Find(name => name.StartsWith("PREVIOUSNAME", StringComparison.Ordinal) && IsName(name));
        foreach (var column in _formerNames)
        {
            var date = Headings.Simplify(_columns[column]).Replace("COMPANYNAME", "CONDATE", StringComparison.Ordinal);
            _renamedOn[column] = Find(name => name == date);
        }

        _styleLines = Find(name => name is "TRADSTYLE2" or "TRADSTYLE3");
        _crn = Find(name => name == "CRN");
        _entref = Find(name => name == "ENTREF");
        _prevpaye = Find(name => name == "PREVPAYE");
        if (_columns.Count == 0)
        {
            _columns.Add(fields[0].Name);
        }

        static bool IsName(string name) => name.EndsWith("COMPANYNAME", StringComparison.Ordinal);

        int[] Find(Func<string, bool> isWanted)
        {
            var first = _columns.Count;
            _columns.AddRange(fields.Select(field => field.Name).Where(name => isWanted(Headings.Simplify(name))));
            return [.. Enumerable.Range(first, _columns.Count - first)];
        }
    }

    /// <summary>The columns of the source's table that <see cref="Load"/> must be given.</summary>
    public IReadOnlyList<string> Columns => _columns;

    public ReadOnlySpan<byte> Reference => _facts[Fact.Reference];

    public long Fingerprint => FingerprintOf(_facts);

    /// <summary>Stays the same for as long as a record keeps its name and postcode.</summary>
    public static long FingerprintOf(FactRecord facts)
    {
        var record = Hashes.Of(facts[Fact.Reference], seed: facts[Fact.Kind][0]);
        return Hashes.Of(facts[Fact.PostCode], Hashes.Of(facts[Fact.Name], record));
    }

    public void Load(ReadOnlySpan<byte> facts, Column[] details, int row)
    {
        _facts.Unpack(facts);
        _details = details;
        _row = row;
    }

    public Profile ReadProfile()
    {
        _names.Clear();
        var hasAgent = NameReader.AddNames(_names, Text(Fact.Name), NameRole.Own);
        hasAgent |= AddTradingStyles();
        foreach (var column in _formerNames)
        {
            if (_details[column].TextOrNull(_row) is { } former)
            {
                var role = IsRecent(_renamedOn[column]) ? NameRole.Former : NameRole.LongGivenUp;
                NameReader.AddNames(_names, former, role);
            }
        }

        var lines = $"{Text(Fact.Address1)} {Text(Fact.Address2)} {Text(Fact.Address3)}";
        return Profile.Of([.. _names], Address.Of(Text(Fact.PostCode), lines), _facts.Number(Fact.Legal)) with
        {
            HasAgent = hasAgent || NameReader.StartsWithAgent(lines),
        };
    }

    /// <summary>The key in canonical form; null if the record gives none, or only a word or digit for none.</summary>
    public string? Declared(EvidenceKind key)
    {
        var columns = key switch
        {
            EvidenceKind.Crn => _crn,
            EvidenceKind.Entref => _entref,
            _ => _prevpaye,
        };
        if (columns.Length == 0 || _details[columns[0]].TextOrNull(_row) is not { } typed || IsPlaceholder(typed))
        {
            return null;
        }

        return key switch
        {
            EvidenceKind.Crn => References.Company(typed),

            // Like a VAT reference, it is a number whose leading zeros mean nothing.
            EvidenceKind.Entref => References.Vat(typed),
            _ => References.Paye(typed),
        };
    }

    private static bool IsPlaceholder(string typed)
    {
        var text = typed.AsSpan();
        var isAllNines = text.Length >= 4 && !text.ContainsAnyExcept('9');
        return isAllNines || text.StartsWith('-') || !text.ContainsAnyInRange('1', '9');
    }

    private string Text(Fact fact) => Encoding.UTF8.GetString(_facts[fact]);

    private bool IsRecent(int[] dates) =>
        dates is [var column, ..] && _details[column].TextOrNull(_row) is { } date && Months.Parse(date) >= _yearAgo;

    /// <summary>
    /// Each line either goes on with the one before, or is another style. So every run of lines is a name.
    /// </summary>
    /// <returns>Whether a line names an agent.</returns>
    private bool AddTradingStyles()
    {
        List<string> lines = [Text(Fact.Style)];
        foreach (var column in _styleLines)
        {
            lines.Add(_details[column].TextOrNull(_row) ?? "");
        }

        lines.RemoveAll(line => line == "" || NullWords.Contains(line));
        var hasAgent = false;
        for (var last = 0; last < lines.Count && !hasAgent; last++)
        {
            for (var first = last; first >= 0; first--)
            {
                hasAgent |= NameReader.AddNames(_names, string.Join(' ', lines[first..(last + 1)]), NameRole.Trading);
            }
        }

        return hasAgent;
    }
}
