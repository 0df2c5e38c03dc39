using BusinessIndex.Likeness;

namespace BusinessIndex.Matching;

/// <summary>Finds a row's business by its name and address, with the linker's comparison.</summary>
internal sealed class NameMatcher(ICandidates register)
{
    private const double MatchFrom = 0.85;

    /// <summary>For all the candidates together, since each of a chain's twenty shops is unlikely by itself.</summary>
    private const double PossibleFrom = 0.2;

    private const double ListedFrom = 0.001;

    /// <summary>What is left of a candidate's odds when another company has the row's legal name.</summary>
    private const double ShareIfOutranked = 0.01;

    private readonly MatchModel _model = new(register.HasLegalNames);

    public Match Match(Profile row)
    {
        var chances = Weigh(Compare(row, register.Like(row)));
        var isWorthLook =
            chances.Sum(chance => chance.Probability) >= PossibleFrom || chances is [{ HasWholeName: true }, ..];
        if (chances is not [var best, ..] || !isWorthLook)
        {
            return new Match(MatchVerdict.None, "no business is much like it", chances);
        }

        if (best.Probability >= MatchFrom)
        {
            return new Match(MatchVerdict.Match, best.Why, chances);
        }

        var hasEqual = chances is [_, var second, ..] && 2 * second.Probability > best.Probability;
        return new Match(
            MatchVerdict.Possible,
            hasEqual ? $"{best.Why}; another is about as likely" : best.Why,
            chances
        );
    }

    /// <summary>A business without a name is left out.</summary>
    public List<(Candidate Business, Comparison Pair)> Compare(Profile row, Alike alike)
    {
        var named = alike
            .Candidates.Select(business => (Business: business, Profile: business.ProfileFor(row.Address)))
            .Where(one => one.Profile.Names.Length > 0)
            .ToList();
        var rarity = RarityOf(row, named.ConvertAll(one => one.Profile), alike.AtPostcode);
        return named.ConvertAll(one => (one.Business, new Comparison(row, one.Profile, rarity)));
    }

    private static string WhyOf(Comparison pair) =>
        pair.Resemblance.RelationWords is { } relation ? $"{pair.Resemblance}; {relation}" : $"{pair.Resemblance}";

    /// <summary>A row has one business at most, so each candidate's odds count against the others.</summary>
    private List<Chance> Weigh(List<(Candidate Business, Comparison Pair)> compared)
    {
        var shortlist = Shortlist.Of(compared.ConvertAll(one => one.Pair));
        var odds = compared.ConvertAll(one =>
            _model.Odds(one.Pair) * (shortlist.Contains(one.Pair) ? 1 : ShareIfOutranked)
        );
        var total = 1 + odds.Sum();
        return
        [
            .. compared
                .Zip(odds, (one, own) =>
                    new Chance(one.Business, own / total, WhyOf(one.Pair)) { HasWholeName = one.Pair.HasWholeName }
                )
                .Where(chance => chance.Probability >= ListedFrom || chance.HasWholeName)
                .OrderByDescending(chance => chance.Probability)
                .ThenBy(chance => chance.Business.Ubrn),
        ];
    }

    /// <summary>The register's counts of all that comparing these will ask about.</summary>
    private Rarity RarityOf(Profile row, List<Profile> candidates, int atPostcode)
    {
        var counts = new Dictionary<long, int>(candidates.CountBy(profile => Terms.WholeName(profile.Letters)))
        {
            [Terms.Postcode(row.Address)] = atPostcode,
        };
        var stems = candidates.Append(row).SelectMany(profile => profile.Names).SelectMany(name => name.Stems);
        foreach (var stem in stems.Distinct())
        {
            counts[Terms.Word(stem)] = register.CountOf(stem);
        }

        return new Rarity(register.Businesses, counts.GetValueOrDefault);
    }
}
