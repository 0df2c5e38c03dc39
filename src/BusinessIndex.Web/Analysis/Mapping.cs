using System.IO.Enumeration;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using BusinessIndex.Cloud.Search;

namespace BusinessIndex.Web.Analysis;

internal enum FieldKind
{
    Text,
    Keyword,
    Number,
}

/// <param name="Column">The column of an entry that fills it.</param>
internal sealed record MappedField(string Name, string Column, FieldKind Kind)
{
    public required Analyser ForIndex { get; init; }

    public required Analyser ForSearch { get; init; }

    public required Analyser ForPhrase { get; init; }

    /// <summary>A longer value is left out.</summary>
    public required int Longest { get; init; }

    /// <summary>Businesses are in order of UBRN, so one is found without any terms.</summary>
    public bool IsUbrn { get; } = Column is "id" or "UPRN";

    /// <summary>Nearly every business has another value here, as it has another company number.</summary>
    public bool HasWholeValues { get; } =
        Column is "PostCode" or "CompanyNo" or "VatRefs" or "PayeRefs"
        || (Column is "BusinessName" or "TradingStyle" && Kind == FieldKind.Keyword);

    /// <summary>Whether Lucene has any of it. A postcode is a whole value, but its halves are terms.</summary>
    public bool HasTerms => Kind == FieldKind.Text || (Kind == FieldKind.Keyword && !HasWholeValues);
}

/// <summary>The definition that Elasticsearch gets, read so that the embedded index can do as it says.</summary>
internal sealed class Mapping
{
    private static readonly Lazy<Mapping> Loaded = new(() => new(IndexDefinitions.Read("elasticsearch-index.json")));

    private readonly JsonNode _analysis;
    private readonly Dictionary<string, CharFilter> _charFilters = [];

    private Mapping(JsonNode definition)
    {
        _analysis = definition["settings"]!["analysis"]!;
        Json = definition.ToJsonString();
        Fields =
        [
            .. definition["mappings"]!["properties"]!.AsObject().SelectMany(one => FieldsOf(one.Key, one.Value!)),
        ];
    }

    public static Mapping Current => Loaded.Value;

    public string Json { get; }

    public IReadOnlyList<MappedField> Fields { get; }

    public MappedField this[string name] => Fields.First(field => field.Name == name);

    /// <summary>The fields that a name with stars stands for; all of them for null.</summary>
    public IEnumerable<MappedField> Matching(string? name) =>
        Fields.Where(field => FileSystemName.MatchesSimpleExpression(name ?? "*", field.Name, ignoreCase: false));

    private static IEnumerable<string> Names(JsonNode? list) => list?.AsArray().GetValues<string>() ?? [];

    private IEnumerable<MappedField> FieldsOf(string column, JsonNode options)
    {
        yield return FieldOf(column, column, options);
        foreach (var (name, inner) in options["fields"]?.AsObject() ?? [])
        {
            yield return FieldOf($"{column}.{name}", column, inner!);
        }
    }

    private MappedField FieldOf(string name, string column, JsonNode options)
    {
        var kind = (string?)options["type"] switch
        {
            "text" => FieldKind.Text,
            "keyword" => FieldKind.Keyword,
            "long" => FieldKind.Number,
            var type => throw new NotSupportedException($"The embedded index has no field type '{type}'."),
        };
        var forIndex = AnalyserOf("analyzer", options["analyzer"])
            ?? AnalyserOf("normalizer", options["normalizer"])
            ?? Analyser.Verbatim;
        var forSearch = AnalyserOf("analyzer", options["search_analyzer"]) ?? forIndex;
        return new MappedField(name, column, kind)
        {
            ForIndex = forIndex,
            ForSearch = forSearch,
            ForPhrase = AnalyserOf("analyzer", options["search_quote_analyzer"]) ?? forSearch,
            Longest = (int?)options["ignore_above"] ?? int.MaxValue,
        };
    }

    private Analyser? AnalyserOf(string section, JsonNode? name)
    {
        if (name is null)
        {
            return null;
        }

        var options = _analysis[section]![(string)name!]!;
        var splitsAtSpaces = (string?)options["tokenizer"] switch
        {
            "whitespace" => true,
            "keyword" or null => false,
            var other => throw new NotSupportedException($"The embedded index has no tokenizer '{other}'."),
        };
        return new Analyser(
            [.. Names(options["char_filter"]).Select(CharFilterOf)],
            splitsAtSpaces,
            [.. Names(options["filter"]).Select(filter => TokenFilters.Create(filter, _analysis["filter"]![filter]))]
        );
    }

    private CharFilter CharFilterOf(string name)
    {
        if (!_charFilters.TryGetValue(name, out var charFilter))
        {
            var options = _analysis["char_filter"]![name]!;
            var pattern = new Regex((string)options["pattern"]!, RegexOptions.Compiled);
            charFilter = new CharFilter(pattern, (string)options["replacement"]!);
            _charFilters[name] = charFilter;
        }

        return charFilter;
    }
}
