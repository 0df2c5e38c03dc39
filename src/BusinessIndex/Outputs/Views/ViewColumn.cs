using System.Text.RegularExpressions;
using BusinessIndex.Entries;
using BusinessIndex.Lists;
using BusinessIndex.Sql;
using BusinessIndex.Tables;

namespace BusinessIndex.Views;

/// <summary>A column that people can select, test and count by.</summary>
/// <param name="Sql">Its value, from the stored columns of an entry and those of <see cref="Lookup"/>.</param>
internal sealed record ViewColumn(string Name, string Label, ListType Type, string Sql)
{
    /// <summary>What a table shows for null.</summary>
    public const string NotKnown = "Not known";

    /// <summary>The table that it is looked up in, which is joined only when such a column is wanted.</summary>
    public ViewLookup? Lookup { get; init; }

    /// <summary>All its values in their order, if that is not the alphabet's.</summary>
    public IReadOnlyList<string>? Order { get; init; }

    /// <summary>A list has it without being asked.</summary>
    public bool IsListed { get; init; } = true;

    /// <summary>It leaves only when it is named.</summary>
    public bool IsConfidential { get; init; }

    public bool IsList { get; init; }

    /// <summary>SQL for what a value of this column is compared and sorted by.</summary>
    public string RankOf(string value) =>
        Order is null ? value : $"list_position([{string.Join(", ", Order.Select(DuckDb.Literal))}], {value})";

    /// <summary>Whether its value is made from that field of an entry.</summary>
    public bool RestsOn(string field) => Regex.IsMatch($"{Sql} {Lookup?.Key}", $@"\b{field}\b");

    /// <summary>As SQL.</summary>
    public static string NamesOf(IEnumerable<ViewColumn> columns) =>
        string.Join(", ", columns.Select(column => column.Name));

    public static ViewColumn Of(Field field) =>
        new(field.Name, field.Name, field.IsText ? ListType.Text : ListType.WholeNumber, field.Name)
        {
            IsList = field.IsList,
        };

    public static ViewColumn Of(EntryField field)
    {
        var column = Of(field.Column) with
        {
            Label = field.Label,
            IsListed = field.GoesTo(Outlets.Lists),
            IsConfidential = field.IsConfidential,
        };
        return field.IsDate ? column with { Type = ListType.Date, Sql = $"CAST({field.Name} AS DATE)" } : column;
    }

    public static ViewColumn Find(IReadOnlyList<ViewColumn> columns, string typed)
    {
        var name = typed.Trim();
        if (columns.FirstOrDefault(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found)
        {
            return found;
        }

        var names = columns.Select(column => column.Name).ToList();
        var nearest = names.MinBy(other =>
            Fastenshtein.Levenshtein.Distance(other.ToUpperInvariant(), name.ToUpperInvariant())
        );
        throw BiException.Usage(
            $"There is no column '{name}'. Did you mean {nearest}? The columns are {string.Join(", ", names)}."
        );
    }

    /// <summary>The columns of a text such as "Region,JobsBand".</summary>
    public static List<ViewColumn> FindAll(IReadOnlyList<ViewColumn> columns, string typed)
    {
        var found = typed.Split(',').Select(name => Find(columns, name)).ToList();
        var repeated = found.CountBy(column => column.Name).FirstOrDefault(count => count.Value > 1).Key;
        return repeated is null
            ? found
            : throw BiException.Usage($"The column {repeated} is selected twice. Name it once.");
    }
}
