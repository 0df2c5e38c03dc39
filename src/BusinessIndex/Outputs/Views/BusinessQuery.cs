namespace BusinessIndex.Views;

/// <summary>Some businesses: those of a month that meet some conditions.</summary>
/// <param name="Month">Null for the current release.</param>
internal sealed record BusinessQuery(string? Month, IReadOnlyList<Condition> Conditions)
{
    /// <summary>False for all of the current release.</summary>
    public bool Narrows => Month is not null || Conditions.Count > 0;

    public static BusinessQuery Parse(string? month, IEnumerable<string> conditions) =>
        new(month, [.. conditions.Select(typed => Condition.Parse(WithNullLeftEmpty(typed), BusinessColumns.All))]);

    /// <summary>What to write after FROM for the businesses, with at least their UBRN and these columns.</summary>
    public async Task<string> SqlAsync(LakeDatabase database, IEnumerable<ViewColumn> columns)
    {
        var release = await database.FindMonthAsync(Month);
        List<ViewColumn> used = [BusinessColumns.Find("UBRN"), .. columns, .. Conditions.Select(one => one.Column)];
        var entries = await Versions.EntriesAsync(database, release);
        var businesses = await BusinessColumns.SelectAsync(database, used, entries);
        if (database.OnWarning is not null)
        {
            await QueryWarnings.OfColumnsAsync(database, release, used);
            QueryWarnings.OfConditions(database, Conditions, businesses);
        }

        var tests = Conditions.Select(condition => condition.ToSql(database)).DefaultIfEmpty("true");
        return $"(FROM ({businesses}) WHERE {string.Join(" AND ", tests)})";
    }

    /// <summary>People ask for null in the words that a table showed for it.</summary>
    private static string WithNullLeftEmpty(string typed) =>
        typed.EndsWith($"={ViewColumn.NotKnown}", StringComparison.Ordinal)
            ? typed[..^ViewColumn.NotKnown.Length]
            : typed;
}
