using BusinessIndex.Web.Syntax;

namespace BusinessIndex.Web.Searching;

/// <param name="Key">In URLs.</param>
/// <param name="Codes">The codes that it stands for.</param>
internal sealed record FacetOption(string Key, string Label, IReadOnlyList<string> Codes);

/// <summary>A column that results are filtered and counted by. <see cref="Facets"/> declares them.</summary>
/// <param name="key">In URLs.</param>
/// <param name="options">Null if every code that occurs is an option of its own, for up to 65,536 codes.</param>
internal sealed class Facet(string key, string title, string column, IReadOnlyList<FacetOption>? options = null)
{
    /// <summary>The key of the option that takes whatever the others do not.</summary>
    public const string Unknown = "none";

    private readonly Dictionary<string, string>? _keyOfCode = options
        ?.SelectMany(option => option.Codes, (option, code) => (code, option.Key))
        .ToDictionary();

    public string Key => key;

    public string Title => title;

    public string Column => column;

    public IReadOnlyList<FacetOption>? Options => options;

    /// <summary>Set if a code is only the start of a value of a fixed length, as a year is of a date.</summary>
    public (int Length, int OfLength)? Prefix { get; init; }

    /// <summary>The words for a code that is an option of its own.</summary>
    public Func<string, string> Label { get; init; } = code => code;

    /// <summary>Keys as people see them listed, with the unknown last.</summary>
    public static IEnumerable<string> InOrder(IEnumerable<string> keys) =>
        keys.Distinct().OrderBy(one => one == Unknown).ThenBy(one => one, StringComparer.Ordinal);

    /// <summary>The key of the option that a value of the column belongs to.</summary>
    public string KeyOf(string value)
    {
        if (Prefix is var (length, ofLength))
        {
            value = value.Length == ofLength ? value[..length] : "";
        }

        return value.Length == 0 ? Unknown : _keyOfCode?.GetValueOrDefault(value, Unknown) ?? value;
    }

    /// <summary>The option with a key that a URL gave. The unknown one has no codes.</summary>
    public FacetOption OptionOf(string given)
    {
        bool IsGiven(string known) => known.Equals(given, StringComparison.OrdinalIgnoreCase);
        if (IsGiven(Unknown))
        {
            return new FacetOption(Unknown, "Not known", Codes: []);
        }

        if (options is null)
        {
            return new FacetOption(given, Label(given), [given]);
        }

        var keys = options.Select(option => option.Key).Append(Unknown);
        return options.FirstOrDefault(option => IsGiven(option.Key))
            ?? throw new BadQueryException($"The filter '{key}' takes {string.Join(", ", keys)}.");
    }
}
