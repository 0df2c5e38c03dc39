using System.Globalization;
using System.Text;
using BusinessIndex.Sources;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Entries;

/// <summary>A fact that a rule took from a record or, if that is null, from a correction.</summary>
internal sealed record UsedFact(FactRecord? Record, Fact Fact);

/// <summary>
/// The records of one link, and the questions that the rules of <see cref="EntrySchema"/> ask of them.
/// Its buffers serve the next link too.
/// </summary>
/// <param name="period">The month that the entries are of.</param>
internal sealed class BusinessRecords(string period)
{
    private readonly byte[] _firstDay = Encoding.UTF8.GetBytes($"{period}-01");
    private readonly List<FactRecord> _buffers = [];
    private readonly List<FactRecord> _vat = [];
    private readonly List<FactRecord> _paye = [];
    private FactRecord? _company;
    private List<UsedFact>? _used;
    private int _count;

    public long Ubrn { get; private set; }

    public bool HasRecords => _count > 0;

    /// <summary>What people have put in place of the records' facts; null for nearly every business.</summary>
    public Dictionary<Fact, byte[]>? Corrected { get; set; }

    private FactRecord? LeadVat => _vat.Count > 0 ? _vat[0] : null;

    private FactRecord? LeadPaye => _paye.Count > 0 ? _paye[0] : null;

    public void Clear()
    {
        Corrected = null;
        _company = null;
        _vat.Clear();
        _paye.Clear();
        _count = 0;
    }

    public FactRecord Add(ReadOnlySpan<byte> packed)
    {
        if (_count == _buffers.Count)
        {
            _buffers.Add(new FactRecord());
        }

        var record = _buffers[_count++].Unpack(packed);
        switch (packed[0])
        {
            case FactRecord.Company:
                _company = record;
                break;
            case FactRecord.Vat:
                _vat.Add(record);
                break;
            case FactRecord.Paye:
                _paye.Add(record);
                break;
        }

        return record;
    }

    /// <summary>Once all have been added, puts the records in order of reference, so that the first is the lead.</summary>
    public void Settle(long ubrn)
    {
        Ubrn = ubrn;
        _vat.Sort(static (one, other) => Nullable.Compare(one.Number(Fact.Reference), other.Number(Fact.Reference)));
        _paye.Sort(static (one, other) => one[Fact.Reference].SequenceCompareTo(other[Fact.Reference]));
    }

    /// <summary>Runs a field's rule, and returns what it took its value from.</summary>
    public List<UsedFact> Trace(EntryField field)
    {
        var used = _used = [];
        field.AddRow(this, new Column(field.Column));
        _used = null;
        return used;
    }

    /// <summary>Runs a field's rule, and returns its value. A list's items are joined by commas.</summary>
    public string? ValueOf(EntryField field)
    {
        var column = new Column(field.Column);
        field.AddRow(this, column);
        var items = Enumerable
            .Range(0, column.Count(row: 0))
            .Select(item =>
                field.Column.IsText
                    ? Encoding.UTF8.GetString(column.Text(row: 0, item))
                    : column.Number(row: 0, item).ToString(CultureInfo.InvariantCulture)
            );
        return column.IsNull(row: 0) ? null : string.Join(", ", items);
    }

    public byte[]? CorrectionOf(Fact fact)
    {
        if (Corrected is null || !Corrected.TryGetValue(fact, out var value))
        {
            return null;
        }

        _used?.Add(new UsedFact(Record: null, fact));
        return value;
    }

    /// <summary>The first of the company's, the lead VAT record's and the lead PAYE record's.</summary>
    public ReadOnlySpan<byte> First(Fact fact, ReadOnlySpan<byte> otherwise = default) =>
        CorrectionOf(fact) ?? (FirstWith(fact) is { } record ? Take(record, fact) : otherwise);

    /// <summary>From the record that gives the postcode.</summary>
    public ReadOnlySpan<byte> WithPostCode(Fact fact) => CorrectionOf(fact) ?? Take(FirstWith(Fact.PostCode), fact);

    public ReadOnlySpan<byte> OfCompany(Fact fact) => Take(_company, fact);

    /// <summary>The first of the lead VAT record's and the lead PAYE record's. A correction counts if either has one.</summary>
    public ReadOnlySpan<byte> OfTraders(Fact fact) =>
        (IfHas(LeadVat, fact) ?? IfHas(LeadPaye, fact)) is { } record ? CorrectionOf(fact) ?? Take(record, fact) : [];

    /// <summary>Whether the company has such a date, and it is before the month's first day.</summary>
    public bool IsPast(Fact date) => OfCompany(date) is { IsEmpty: false } day && day.SequenceCompareTo(_firstDay) < 0;

    public void ListOfCompany(Fact fact, Column list)
    {
        if (!OfCompany(fact).IsEmpty)
        {
            _company!.AddEach(fact, list);
        }
    }

    /// <summary>The sum over the VAT records; null if none has any.</summary>
    public long? Turnover()
    {
        if (CorrectionOf(Fact.Turnover) is { } corrected)
        {
            return References.AsNumber(corrected);
        }

        long? total = null;
        foreach (var record in _vat)
        {
            if (TakeNumber(record, Fact.Size) is { } turnover)
            {
                total = (total ?? 0) + turnover;
            }
        }

        return total;
    }

    /// <summary>Of the PAYE record with the latest date, and of those the lowest reference.</summary>
    public long? Jobs()
    {
        if (CorrectionOf(Fact.Jobs) is { } corrected)
        {
            return References.AsNumber(corrected);
        }

        var latest = LeadPaye;
        for (var other = 1; other < _paye.Count; other++)
        {
            latest = MonthOf(_paye[other]) > MonthOf(latest!) ? _paye[other] : latest;
        }

        return latest is null ? null : TakeNumber(latest, Fact.Size);
    }

    public void ListVat(Column list)
    {
        foreach (var record in _vat)
        {
            list.Append(TakeNumber(record, Fact.Reference)!.Value);
        }
    }

    public void ListPaye(Column list)
    {
        foreach (var record in _paye)
        {
            list.Append(Take(record, Fact.Reference));
        }
    }

    /// <summary>The names and whole trading styles of the VAT and PAYE records, apart from the entry's own two.</summary>
    public void ListOtherNames(Column list)
    {
        var name = FirstWith(Fact.Name) is { } named ? named[Fact.Name] : [];
        var style = FirstWith(Fact.Style) is { } styled ? styled[Fact.Style] : [];
        for (var at = 0; at < _vat.Count + _paye.Count; at++)
        {
            var record = at < _vat.Count ? _vat[at] : _paye[at - _vat.Count];
            AddIfNew(list, record, Fact.Name, record[Fact.Name], name);
            AddIfNew(list, record, Fact.Style, WholeStyleOf(record), style);
        }
    }

    private static ReadOnlySpan<byte> WholeStyleOf(FactRecord record)
    {
        var whole = record[Fact.Style];
        foreach (var line in (ReadOnlySpan<Fact>)[Fact.Style2, Fact.Style3])
        {
            if (!record[line].IsEmpty)
            {
                whole = whole.IsEmpty ? record[line] : (byte[])[.. whole, (byte)' ', .. record[line]];
            }
        }

        return whole;
    }

    private static long MonthOf(FactRecord record) => record.Number(Fact.Month) ?? 0;

    private static FactRecord? IfHas(FactRecord? record, Fact fact) =>
        record is null || record[fact].IsEmpty ? null : record;

    private void AddIfNew(Column list, FactRecord record, Fact fact, ReadOnlySpan<byte> text, ReadOnlySpan<byte> own)
    {
        var isNew = !text.IsEmpty && !text.SequenceEqual(own);
        for (var item = 0; isNew && item < list.Count(list.Rows - 1); item++)
        {
            isNew = !text.SequenceEqual(list.Text(list.Rows - 1, item));
        }

        if (isNew)
        {
            _used?.Add(new UsedFact(record, fact));
            list.Append(text);
        }
    }

    private FactRecord? FirstWith(Fact fact) => IfHas(_company, fact) ?? IfHas(LeadVat, fact) ?? IfHas(LeadPaye, fact);

    private long? TakeNumber(FactRecord record, Fact fact) => Take(record, fact).IsEmpty ? null : record.Number(fact);

    private ReadOnlySpan<byte> Take(FactRecord? record, Fact fact)
    {
        var value = record is null ? [] : record[fact];
        if (!value.IsEmpty)
        {
            _used?.Add(new UsedFact(record, fact));
        }

        return value;
    }
}
