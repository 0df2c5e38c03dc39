using BusinessIndex.Lists;

namespace BusinessIndex.Matching;

/// <summary>The columns that a matched list gains.</summary>
internal static class MatchColumns
{
    private static readonly (ListColumn Column, Func<Match, object?> Value)[] Declared =
    [
        (new("MatchVerdict"), match => match.VerdictWord),
        (new("MatchUBRN", ListType.WholeNumber), match => match.Business?.Ubrn),
        (new("MatchCompanyNo"), match => match.Business?.CompanyNo),
        (new("MatchName"), match => match.Business?.Name),
        (new("MatchPostCode"), match => match.Business?.PostCode),
        (new("MatchStatus"), match => match.Business?.Status),
        (new("MatchProbability", ListType.Decimal), match => match.Probability),
        (new("MatchWhy"), match => match.Why),
        (new("MatchCandidates"), match => string.Join("; ", match.Chances.Take(Match.CandidatesListed))),
    ];

    public static IEnumerable<ListColumn> All => Declared.Select(one => one.Column);

    public static bool Includes(string heading) =>
        All.Any(column => column.Name.Equals(heading, StringComparison.OrdinalIgnoreCase));

    public static IEnumerable<object?> ValuesOf(Match match) =>
        Declared.Select(one => one.Value(match)).Select(value => value is "" ? null : value);
}
