using BusinessIndex.Entries;
using BusinessIndex.Lists;
using BusinessIndex.Sql;

namespace BusinessIndex.Views;

/// <summary>The columns of a business: the fields of its entry, and those that are worked out when asked for.</summary>
internal static class BusinessColumns
{
    private const string District = "district_of(place_of(TradingPostCode, PostCode))";

    public static IReadOnlyList<ViewColumn> All { get; } =
    [
        new("UBRN", "UBRN", ListType.WholeNumber, "id"),
        .. EntrySchema.Declared.Select(ViewColumn.Of),
        new("PostcodeArea", "Postcode area", ListType.Text, $"area_of({District})"),
        new("PostcodeDistrict", "Postcode district", ListType.Text, District),
        LookedUp("Region", "Region", ViewLookup.Places),
        LookedUp("LocalAuthority", "Local authority", ViewLookup.Places),
        LookedUp("LocalAuthorityName", "Local authority's name", ViewLookup.Places),
        LookedUp("IndustrySection", "Industry section", ViewLookup.Divisions),
        LookedUp("IndustryGroup", "Industry group", ViewLookup.Divisions),
        new("IndustryDivision", "Industry division", ListType.Text, ViewLookup.Divisions.Key),
        LookedUp("IndustryTitle", "Industry title", ViewLookup.Titles),
        Banded("JobsBand", "Jobs band", "Jobs", [5, 10, 20, 50, 100, 250]),
        Banded(
            "TurnoverBand",
            "Turnover band, in thousands",
            "TurnoverThousands",
            [50, 100, 250, 500, 1000, 2000, 5000, 10_000, 50_000]
        ),
        new("Prn", "Permanent random number", ListType.Decimal, "prn_of(id)"),
    ];

    /// <summary>What a list has when no columns are selected.</summary>
    public static List<ViewColumn> Listed => [.. All.Where(column => column.IsListed)];

    public static ViewColumn Find(string name) => ViewColumn.Find(All, name);

    /// <summary>The columns of a text such as "Region,JobsBand"; those of a list for null.</summary>
    public static List<ViewColumn> Select(string? names) => names is null ? Listed : ViewColumn.FindAll(All, names);

    /// <summary>A query that gives these columns for each row of entries.</summary>
    /// <param name="alongside">Other columns of those rows to keep, as SQL.</param>
    public static async Task<string> SelectAsync(
        LakeDatabase database,
        IEnumerable<ViewColumn> wanted,
        string entries,
        params string[] alongside
    )
    {
        var columns = wanted.DistinctBy(column => column.Name).ToList();
        var joins = new List<string>();
        foreach (var lookup in columns.Select(column => column.Lookup).OfType<ViewLookup>().Distinct())
        {
            var rows = await lookup.RowsAsync(database);
            joins.Add($"LEFT JOIN ({rows}) {lookup.Name} ON {lookup.Name}.sought = {lookup.Key}");
        }

        var values = columns.Select(column => $"{column.Sql} AS {column.Name}").Concat(alongside);
        return $"SELECT {string.Join(", ", values)} FROM {entries} entries {string.Join(' ', joins)}";
    }

    private static ViewColumn LookedUp(string name, string label, ViewLookup lookup) =>
        new(name, label, ListType.Text, $"{lookup.Name}.{name}") { Lookup = lookup };

    /// <param name="limits">Where each band but the first starts.</param>
    private static ViewColumn Banded(string name, string label, string number, long[] limits)
    {
        var bands = limits.Prepend(0).Zip(limits, (from, next) => $"{from} to {next - 1}").ToList();
        var tests = limits.Zip(bands, (next, band) => $"WHEN {number} < {next} THEN {DuckDb.Literal(band)}");
        var last = $"{limits[^1]}+";
        var sql = $"CASE {string.Join(' ', tests)} WHEN {number} >= {limits[^1]} THEN '{last}' END";
        return new ViewColumn(name, label, ListType.Text, sql) { Order = [.. bands, last] };
    }
}
