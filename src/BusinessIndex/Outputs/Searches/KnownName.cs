using System.Text;
using BusinessIndex.Tables;

namespace BusinessIndex.Searches;

/// <summary>In the order in which they rank.</summary>
internal enum NameKind
{
    Own,
    Style,

    /// <summary>From a tax record, and so confidential.</summary>
    Other,
    Former,
}

/// <summary>One of the names by which a business can be found.</summary>
internal readonly record struct KnownName(NameKind Kind, string Text)
{
    /// <summary>The field of an entry that holds each <see cref="NameKind"/>.</summary>
    public static IReadOnlyList<string> Columns { get; } =
    ["BusinessName", "TradingStyle", "OtherNames", "FormerNames"];

    public static List<KnownName> AllOf(Func<string, IEnumerable<string>> itemsOf) =>
        [.. Columns.SelectMany((column, kind) => itemsOf(column).Select(text => new KnownName((NameKind)kind, text)))];

    /// <param name="columns">A batch of the <see cref="Columns"/>.</param>
    public static List<KnownName> AllOf(ReadOnlySpan<Column> columns, int row)
    {
        var names = new List<KnownName>();
        for (var kind = 0; kind < columns.Length; kind++)
        {
            for (var item = 0; item < columns[kind].Count(row); item++)
            {
                names.Add(new KnownName((NameKind)kind, Encoding.UTF8.GetString(columns[kind].Text(row, item))));
            }
        }

        return names;
    }
}
