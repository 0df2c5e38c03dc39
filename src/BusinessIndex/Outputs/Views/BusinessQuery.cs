namespace BusinessIndex.Views;

/// <summary>Some businesses: those of a month that meet some conditions.</summary>
/// <param name="Month">Null for the current release.</param>
internal sealed record BusinessQuery(string? Month, IReadOnlyList<Condition> Conditions)
{
    /// <summary>False for all of the current release.</summary>
    public bool Narrows => Month is not null || Conditions.Count > 0;

    public static BusinessQuery Parse(string? month, IEnumerable<string> conditions) =>
        new(month, [.. conditions.Select(typed => Condition.Parse(typed, BusinessColumns.All))]);

    /// <summary>What to write after FROM for the businesses, with at least their UBRN and these columns.</summary>
    public async Task<string> SqlAsync(LakeDatabase database, IEnumerable<ViewColumn> columns)
    {
        var entries = await Versions.EntriesAsync(database, await database.FindMonthAsync(Month));
        var tested = Conditions.Select(condition => condition.Column);
        var businesses = await BusinessColumns.SelectAsync(
            database,
            [BusinessColumns.Find("UBRN"), .. columns, .. tested],
            entries
        );
        var tests = Conditions.Select(condition => condition.ToSql(database)).DefaultIfEmpty("true");
        return $"(FROM ({businesses}) WHERE {string.Join(" AND ", tests)})";
    }
}
