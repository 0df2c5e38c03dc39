using BusinessIndex.Tables;

namespace BusinessIndex.Entries;

/// <summary>All that is known of one field of an entry.</summary>
/// <param name="Label">What pages and reports call it.</param>
/// <param name="Rule">Appends the field's value for one business, or each item of its list, to the column's last row.</param>
internal sealed record EntryField(Field Column, string Label, Outlets Outlets, Action<BusinessRecords, Column> Rule)
{
    /// <param name="rule">Gives UTF-8, and nothing for null.</param>
    public EntryField(string name, string label, Outlets outlets, Func<BusinessRecords, ReadOnlySpan<byte>> rule)
        : this(Field.Text(name), label, outlets, (records, column) => column.AppendIfAny(rule(records))) { }

    public EntryField(string name, string label, Outlets outlets, Func<BusinessRecords, long?> rule)
        : this(Field.Number(name), label, outlets, (records, column) => column.AppendIfAny(rule(records))) { }

    public string Name => Column.Name;

    /// <summary>Its text is YYYY-MM-DD.</summary>
    public bool IsDate { get; init; }

    /// <summary>It comes from tax records. Even a query for every column leaves it out, unless it is named.</summary>
    public bool IsConfidential { get; init; }

    /// <summary>Null unless a person may correct it. The fields that use the same fact follow.</summary>
    public Correctable? Correctable { get; init; }

    public bool GoesTo(Outlets outlet) => Outlets.HasFlag(outlet);

    public void AddRow(BusinessRecords records, Column column)
    {
        column.AddRow();
        Rule(records, column);
    }
}
