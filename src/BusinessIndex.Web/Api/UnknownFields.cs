using BusinessIndex.Web.Analysis;
using BusinessIndex.Web.Syntax;
using Fastenshtein;

namespace BusinessIndex.Web.Api;

/// <summary>As in Elasticsearch, a field that does not exist matches nothing and is no error. So it is named.</summary>
internal static class UnknownFields
{
    private const int MostSlips = 3;

    /// <summary>A sentence for each.</summary>
    public static IEnumerable<string> In(ParsedQuery query) =>
        FieldsOf(query.Root).Distinct().Where(field => !Mapping.Current.Matching(field).Any()).Select(Explain);

    private static IEnumerable<string> FieldsOf(Node node) =>
        node switch
        {
            Group group => group.Clauses.SelectMany(clause => FieldsOf(clause.Node)),
            Leaf { Field: { } field } => [field],
            _ => [],
        };

    private static string Explain(string typed)
    {
        var nearest = Mapping.Current.Fields.Select(field => field.Name).MinBy(SlipsTo)!;
        var advice = SlipsTo(nearest) <= MostSlips ? $"Did you mean '{nearest}'?" : "/docs lists the fields.";
        return $"There is no field '{typed}'. {advice}";

        int SlipsTo(string name) => Levenshtein.Distance(typed.ToUpperInvariant(), name.ToUpperInvariant());
    }
}
