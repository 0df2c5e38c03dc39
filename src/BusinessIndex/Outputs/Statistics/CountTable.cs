using BusinessIndex.Entries;
using BusinessIndex.Lists;
using BusinessIndex.Reports;
using BusinessIndex.Views;

namespace BusinessIndex.Statistics;

/// <summary>One value of a column that is counted by, or all of them.</summary>
internal sealed record Category(string? Value, bool IsAll = false)
{
    public static readonly Category All = new(Value: null, IsAll: true);

    /// <summary>What a code stands for.</summary>
    public string? Name { get; init; }

    public string Label =>
        this switch
        {
            { IsAll: true } => "All",
            { Value: null } => ViewColumn.NotKnown,
            _ => Name is null ? Value : $"{Value} ({Name})",
        };
}

/// <param name="Sum">Null unless one was asked for and some business has a value.</param>
internal sealed record CountRow(Category[] Categories, long Businesses, object? Sum);

/// <summary>How many businesses there are of each combination of some columns.</summary>
internal sealed record CountTable(BusinessQuery Businesses, IReadOnlyList<ViewColumn> By)
{
    public ViewColumn? Sum { get; init; }

    public bool HasTotals { get; init; }

    /// <summary>A rounded table always has totals.</summary>
    public bool IsRounded { get; init; }

    /// <summary>A code then has its meaning beside it, as a local authority has its name.</summary>
    public bool IsForPeople { get; init; }

    public static void RequireCountable(ViewColumn column)
    {
        if (column.IsList)
        {
            throw BiException.Usage(
                $"{column.Name} is a list, so it would count a business more than once. Choose a column of single values."
            );
        }
    }

    public async Task<ListTable> ListAsync(LakeDatabase database) => AsList(await ReadAsync(database));

    public ListTable AsList(IAsyncEnumerable<CountRow> rows)
    {
        ListColumn[] sum = Sum is null ? [] : [new(Sum.Name, ListType.WholeNumber)];
        return new ListTable(
            [.. By.Select(column => new ListColumn(column.Name)), new("Businesses", ListType.WholeNumber), .. sum],
            rows.Select(
                object?[] (row) =>
                    [.. row.Categories.Select(one => one.Label), row.Businesses, .. sum.Select(_ => row.Sum)]
            )
        );
    }

    /// <summary>In order of each column in turn, with what is not known and then the total last.</summary>
    public async Task<IAsyncEnumerable<CountRow>> ReadAsync(LakeDatabase database)
    {
        RefuseWhatMakesNoSense();
        var meanings = await ReadMeaningsAsync(database);
        var rows = await Businesses.SqlAsync(database, Sum is null ? By : [.. By, Sum]);
        var names = ViewColumn.NamesOf(By);
        var groups = (HasTotals || IsRounded) && By.Count > 0 ? $"CUBE ({names})" : $"GROUPING SETS (({names}))";
        var values = By.Select(column => $", {column.Name}, grouping({column.Name})");
        var order = By.Select(column => $"grouping({column.Name}), {column.RankOf(column.Name)} NULLS LAST, ");
        var counted = database
            .Stream(
                $"SELECT count(*), sum({Sum?.Name ?? "NULL"}) {string.Concat(values)} FROM {rows} GROUP BY {groups} ORDER BY {string.Concat(order)} 1"
            )
            .Rows.Select(cells => RowOf(cells, meanings));
        return IsRounded ? Round(await counted.ToListAsync(database.Cancel)).ToAsyncEnumerable() : counted;
    }

    private static CountRow RowOf(object?[] cells, List<Func<string, string?>> meanings)
    {
        var categories = cells.Skip(2).Chunk(2).Zip(meanings, CategoryOf);
        return new CountRow([.. categories], Businesses: (long)cells[0]!, Sum: cells[1]);

        static Category CategoryOf(object?[] pair, Func<string, string?> meaningOf) =>
            pair switch
            {
                [_, 1L] => Category.All,
                [{ } value, _] => new Category(CellText.Of(value)) { Name = meaningOf(CellText.Of(value)) },
                _ => new Category(Value: null),
            };
    }

    /// <summary>For each column, what its codes stand for.</summary>
    private async Task<List<Func<string, string?>>> ReadMeaningsAsync(LakeDatabase database)
    {
        var hasAuthorities = IsForPeople && By.Any(column => column.Name == "LocalAuthority");
        var authorities = hasAuthorities ? await ViewLookup.NamesOfAuthoritiesAsync(database) : [];
        return [.. By.Select(MeaningsOf)];

        Func<string, string?> MeaningsOf(ViewColumn column) =>
            column.Name switch
            {
                _ when !IsForPeople => _ => null,
                "LocalAuthority" => authorities.GetValueOrDefault,
                "IndustrySection" => letter => Industries.Sections[letter[0] - 'A'].Name,
                "IndustryCode" => _ => null,
                var name => code => Codes.Meaning(name, code),
            };
    }

    /// <summary>
    /// Each table of the last two columns is rounded by itself. A row that comes to 0 is left out like an empty one,
    /// since it would show that it has a business.
    /// </summary>
    private static IEnumerable<CountRow> Round(List<CountRow> rows) =>
        rows.GroupBy(row => string.Join('\0', row.Categories.SkipLast(2)))
            .SelectMany(table =>
                table.Zip(ControlledRounding.Round([.. table.Select(CellOf)]), (row, count) =>
                    row with
                    {
                        Businesses = count,
                    }
                )
            )
            .Where(row => row.Businesses > 0 || row.Categories.All(category => category.IsAll));

    private static TableCell CellOf(CountRow row) =>
        row.Categories switch
        {
            [.., var down, var across] => new TableCell(down, across, row.Businesses),
            [var down] => new TableCell(down, Category.All, row.Businesses),
            _ => new TableCell(Category.All, Category.All, row.Businesses),
        };

    private void RefuseWhatMakesNoSense()
    {
        By.ToList().ForEach(RequireCountable);
        if (Sum is not null && IsRounded)
        {
            throw BiException.Usage(
                "--round cannot go with --sum: a rounded sum of jobs or turnover would still give one large business away."
            );
        }

        if (Sum is not (null or { Name: "Jobs" or "TurnoverThousands" }))
        {
            throw BiException.Usage($"{Sum.Name} is not an amount. --sum takes Jobs or TurnoverThousands.");
        }
    }
}
