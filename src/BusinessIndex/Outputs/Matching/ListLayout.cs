using System.Globalization;
using BusinessIndex.Lists;
using BusinessIndex.Values;

namespace BusinessIndex.Matching;

/// <summary>Which columns of a list say what its businesses are.</summary>
internal sealed class ListLayout
{
    private const string NoColumn = "none";
    private const int RowsSampled = 200;
    private const int ReferencesTried = 20;

    private readonly ListReader _list;
    private readonly List<ListRow> _sample;
    private readonly List<ColumnSample> _all;

    /// <summary>The columns that have no use yet.</summary>
    private readonly List<ColumnSample> _free;
    private readonly ColumnSample? _name;
    private readonly ColumnSample? _postcode;
    private readonly List<ColumnSample> _address;
    private readonly List<ColumnSample> _references;

    /// <summary>Those that may hold references, which only the register can tell.</summary>
    private readonly List<ColumnSample> _untried;

    private ListLayout(ListReader list, List<ListRow> sample, NamedColumns named)
    {
        _list = list;
        _sample = sample;
        _all = [.. list.Headings.Select((heading, position) => new ColumnSample(position, heading, sample))];
        _free = _all.FindAll(column => !MatchColumns.Includes(list.Headings[column.Position]));
        var (name, postcode) = (Take(named.Name), Take(named.Postcode));
        var (address, references) = (Take(named.Address), Take(named.References));

        references ??= Take(_free.Where(column => column.ReferenceLabel is not null));
        postcode ??= Take(_free.Where(one => one.HoldsPostcodes).OrderByDescending(one => one.HasAnyPostcode).Take(1));
        var mayBeNames = _free.Where(column =>
            column.LikenessToNames > 0 && !(column.HasAddressHeading && _all.Count > 1)
        );
        name ??= Take(mayBeNames.OrderByDescending(column => column.LikenessToNames).Take(1));
        (_name, _postcode) = (name.FirstOrDefault(), postcode.FirstOrDefault());
        _address = address ?? Take(_free.Where(column => column.HoldsAddresses && !column.HoldsPostcodes));
        _references = references;
        _untried = named.References is [] ? _free.FindAll(column => column.MayHoldReferences) : [];
    }

    private int? Name => _name?.Position;

    public IEnumerable<int> References => _references.Select(column => column.Position);

    /// <summary>For "name", "postcode", "address" and "reference", the columns that hold it, as people call them.</summary>
    public OrderedDictionary<string, string[]> Uses =>
        new()
        {
            ["name"] = TitlesOf([_name]),
            ["postcode"] = TitlesOf([_postcode]),
            ["address"] = TitlesOf(_address),
            ["reference"] = TitlesOf(_references),
        };

    public string Sentence =>
        "The columns in use: "
        + string.Join(
            "; ",
            Uses.Select(use => use.Value is [] ? $"no {use.Key}" : $"{use.Key} from '{string.Join("', '", use.Value)}'")
        )
        + ".";

    /// <summary>It needs no index, so a list that cannot be matched is refused before one is built.</summary>
    public static async Task<ListLayout> FindAsync(ListReader list, NamedColumns named, CancellationToken cancel)
    {
        var sample = await list.ReadAsync(cancel).Take(RowsSampled).ToListAsync(cancel);
        var layout = new ListLayout(list, sample, named);
        foreach (var column in layout._references.Concat(layout.Name is null ? layout._untried : []))
        {
            await CutUbrns.RequireNoneAsync(list, column.Position, cancel);
        }

        layout.RequireSomething(layout._untried.Count);
        return layout;
    }

    /// <summary>
    /// Takes a column of numbers for references if they lead to businesses of the rows' names. A list's own account
    /// numbers look like company numbers too, but lead to strangers.
    /// </summary>
    public void TryReferences(Func<Sought, bool> isBorneOut)
    {
        foreach (var title in TitlesOf(_references.Where(column => MostAre(column, isBorneOut) == false)))
        {
            _list.Warn(
                $"{_list.Name}: most of the first references in '{title}' lead to no business, or to one of another name. "
                    + "If the column holds something else, match the list again with 'none' for its references."
            );
        }

        _references.AddRange(_untried.Where(column => MostAre(column, isBorneOut) == true));
        RequireSomething(untried: 0);
    }

    public Sought Read(ListRow row) =>
        new(
            row.Text(Name),
            row.Code(_postcode?.Position),
            _address.Select(column => row.Text(column.Position)),
            _references.Select(column => ReferenceIn(row, column))
        );

    /// <summary>What a row gives, for people: its name, and the rest of what was read.</summary>
    public (string Name, string Details) Quote(ListRow row)
    {
        var rest = _address.Append(_postcode).Concat(_references).Select(column => row.Text(column?.Position));
        return (
            Findings.Shorten(row.Text(Name) ?? "No name", most: 120),
            Findings.Shorten(string.Join(", ", rest.OfType<string>()), most: 120)
        );
    }

    private static string? ReferenceIn(ListRow row, ColumnSample column) =>
        Sought.Labelled(row.Code(column.Position), column.ReferenceLabel);

    private void RequireSomething(int untried)
    {
        if (Name is null && _references.Count + untried == 0)
        {
            throw BiException.Refused(
                $"{_list.Name} has no column that looks like names or references. {KnownHeadings()} "
                    + "Say which holds the names, or head it 'Name'."
            );
        }
    }

    /// <summary>Null if the column has nothing to try.</summary>
    private bool? MostAre(ColumnSample column, Func<Sought, bool> isBorneOut)
    {
        var tried = _sample
            .Where(row => row.Code(column.Position) is not null && (Name is null || row.Text(Name) is not null))
            .Take(ReferencesTried)
            .Select(row => isBorneOut(new Sought(row.Text(Name), postcode: null, [], [ReferenceIn(row, column)])))
            .ToList();
        return tried is [] ? null : 2 * tried.Count(holds => holds) >= tried.Count;
    }

    private static string[] TitlesOf(IEnumerable<ColumnSample?> columns) =>
        [.. columns.OfType<ColumnSample>().Select(column => column.Title)];

    private string KnownHeadings() =>
        $"Its columns are '{Findings.Shorten(string.Join(", ", TitlesOf(_all)), most: 300)}'.";

    /// <summary>Null if nothing was named.</summary>
    private List<ColumnSample>? Take(params string?[] named) =>
        named is [] or [null] ? null : Take(named.OfType<string>().SelectMany(Find));

    private List<ColumnSample> Take(IEnumerable<ColumnSample> columns)
    {
        var taken = columns.ToList();
        _free.RemoveAll(taken.Contains);
        return taken;
    }

    private IEnumerable<ColumnSample> Find(string named)
    {
        var isNumber =
            int.TryParse(named, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= _all.Count;
        if ((_list.Find(named) ?? (isNumber ? number - 1 : null)) is { } position)
        {
            return [_all[position]];
        }

        return named.Equals(NoColumn, StringComparison.OrdinalIgnoreCase)
            ? []
            : throw BiException.Usage(
                $"{_list.Name} has no column '{named}'. {KnownHeadings()} Give one of those, or its number."
            );
    }
}
