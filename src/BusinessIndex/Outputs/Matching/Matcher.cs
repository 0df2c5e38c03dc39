using BusinessIndex.Likeness;
using BusinessIndex.Queries;

namespace BusinessIndex.Matching;

/// <summary>
/// Finds the business of one row, whatever the other rows are. A reference settles it, unless the name plainly belongs
/// to another business.
/// </summary>
internal sealed class Matcher(ICandidates register)
{
    /// <summary>A reference with a name that nothing bears out may have been mistyped.</summary>
    private const double OfReferenceAgainstName = 0.9;

    /// <summary>A company may have taken the name of one that was dissolved.</summary>
    private const double OfNameAgainstNumber = 0.5;

    private readonly NameMatcher _byName = new(register);

    public Match Match(Sought sought)
    {
        var holders = HoldersOf(sought);
        var named = holders.FindAll(holder => holder.Pair is { HasWholeName: true });
        if ((sought.HasName ? named : holders) is [var sure])
        {
            return new Match(MatchVerdict.Match, sure.Why, [new Chance(sure.Business, Probability: 1, sure.Why)]);
        }

        var nothing = sought.References is [[var first, ..], ..] ? Unknown(first) : "the row has no name or reference";
        var byName = sought.HasName ? _byName.Match(sought.Profile) : new Match(MatchVerdict.None, nothing, []);
        return holders.Count == 0 ? DoubtingOtherNumber(sought, byName) : Settle(holders, byName);
    }

    /// <summary>Whether a reference of the row leads to a business that has some of its name, if it has a name.</summary>
    public bool IsBorneOut(Sought sought) => HoldersOf(sought).Exists(holder => !holder.IsStranger);

    private static Match Settle(List<Holder> holders, Match byName)
    {
        var rival = RivalOf(holders, byName);
        if (holders is [var only] && rival is null)
        {
            var probability = only.IsStranger ? OfReferenceAgainstName : 1;
            return new Match(MatchVerdict.Match, only.Why, [new Chance(only.Business, probability, only.Why)]);
        }

        var chances = holders.ConvertAll(holder => new Chance(holder.Business, Probability: 0, holder.Why));
        chances.InsertRange(0, rival is null ? [] : [rival]);
        var why = rival is null
            ? "the references lead to more than one business"
            : $"the name is one business's, and the {holders[0].Noun} is another's";
        return new Match(
            MatchVerdict.Possible,
            why,
            chances.ConvertAll(one => one with { Probability = 1.0 / chances.Count })
        );
    }

    /// <summary>The business that the name plainly belongs to, if that is none of those that the references lead to.</summary>
    private static Chance? RivalOf(List<Holder> holders, Match byName)
    {
        if (byName.Chances is not [var best, ..] || holders.Exists(one => one.Business.Ubrn == best.Business.Ubrn))
        {
            return null;
        }

        // Against a stranger it is enough to have the whole name, and to be likelier than not.
        var areStrangers = holders.TrueForAll(holder => holder.IsStranger);
        var isPlain =
            byName.Business is not null || (areStrangers && best is { HasWholeName: true, Probability: > 0.5 });
        return isPlain ? best : null;
    }

    /// <summary>A register may well lack a company's tax references, but not its number.</summary>
    private static Match DoubtingOtherNumber(Sought sought, Match byName)
    {
        var number = sought.References.Find(readings => readings.TrueForAll(reading => reading.Kind == "CH"));
        if (number is null || byName.Business is null or { CompanyNo: "" })
        {
            return byName;
        }

        var chances = byName.Chances.Select(one => one with { Probability = one.Probability * OfNameAgainstNumber });
        return new Match(MatchVerdict.Possible, $"{byName.Why}; but {Unknown(number[0])}", [.. chances]);
    }

    private static string Unknown(Reading reference) => $"no live business has that {NounOf(reference)}";

    private static string NounOf(Reading reference) =>
        reference.Kind switch
        {
            Reading.Ubrn => "UBRN",
            "CH" => "company number",
            _ => $"{reference.Kind} reference",
        };

    private List<Holder> HoldersOf(Sought sought)
    {
        var found =
            from readings in sought.References
            from reading in readings
            where reading.IsLikely
            from business in register.With(reading)
            select new Holder(business, NounOf(reading), Compare(sought, business));
        return [.. found.DistinctBy(holder => holder.Business.Ubrn)];
    }

    private Comparison? Compare(Sought sought, Candidate business) =>
        sought.HasName
            ? _byName.Compare(sought.Profile, new Alike([business], AtPostcode: 0)).FirstOrDefault().Pair
            : null;

    /// <summary>A business that has one of the row's references.</summary>
    /// <param name="Pair">Null if either has no name.</param>
    private sealed record Holder(Candidate Business, string Noun, Comparison? Pair)
    {
        public bool IsStranger => Pair is { SharesNoName: true };

        public string Why => Pair is null ? $"same {Noun}" : $"same {Noun}; {Pair.Resemblance}";
    }
}
