using BusinessIndex.Names;

namespace BusinessIndex.Searches;

/// <summary>
/// The one ranking of businesses by a typed name. It looks at one business at a time, so it gives the same order
/// whether an index found the candidates or every name was read.
/// </summary>
internal sealed class NameRanking(TypedName typed)
{
    /// <summary>How many near names follow the hits.</summary>
    public const int MostNear = 20;

    private readonly NearRanking _near = new(typed);
    private readonly string _written = string.Join(' ', typed.Folded.Written);
    private readonly string _writtenLetters = string.Concat(typed.Folded.Written);
    private readonly string _standardLetters = string.Concat(typed.Folded.Standard);

    /// <param name="names">All those of one business, each a <see cref="PackedName"/>.</param>
    public NameRank Rank(ReadOnlySpan<char> names, bool mayBeNear = true)
    {
        var best = NameRank.None;
        if (names.IsEmpty || typed.Words.Length == 0)
        {
            return best;
        }

        if (typed.FormAlone != LegalForm.None)
        {
            return new PackedName(FirstOf(names)).Form == typed.FormAlone ? NameRank.OfForm : best;
        }

        foreach (var place in names.Split(PackedName.Separator))
        {
            var name = new PackedName(names[place]);
            var rank = RankAsHit(name);
            best = best.OrBetter(rank.IsHit || best.IsHit || !mayBeNear ? rank : _near.Rank(name));
        }

        var isMixed = !best.IsHit && names.Contains(PackedName.Separator) && HasEveryWord(names);
        return isMixed ? new NameRank(Fit.Mixed, Slips: 0, NameKind.Own, Detail: 0, FirstOf(names).Length) : best;
    }

    /// <summary>Why a business is listed, in words such as "formerly ACME LTD". Null if its names do not fit.</summary>
    /// <param name="quotesOthers">Whether a name from a tax record may be given.</param>
    public string? Explain(List<KnownName> names, bool quotesOthers)
    {
        var rank = Rank(PackedName.Pack(names));
        var text = names.Find(name => Rank(PackedName.Pack([name])) == rank).Text;
        var which = rank.Kind switch
        {
            NameKind.Style => $"trading as {text}",
            NameKind.Former => $"formerly {text}",
            NameKind.Other => quotesOthers ? $"also known as {text}" : "another of its names",
            _ => null,
        };
        return rank.Fit switch
        {
            Fit.None => null,
            Fit.Near => which is null ? "a near name" : $"a near name: {which}",
            Fit.Mixed => "words from several of its names",
            Fit.Exact or Fit.Same => which ?? "the same name",
            _ => which ?? "words of its name",
        };
    }

    private static ReadOnlySpan<char> FirstOf(ReadOnlySpan<char> names) =>
        names.IndexOf(PackedName.Separator) is >= 0 and var end ? names[..end] : names;

    private NameRank RankAsHit(PackedName name)
    {
        var fit = FitOf(name);
        if (fit == Fit.None)
        {
            return NameRank.None;
        }

        var detail = fit switch
        {
            Fit.Exact or Fit.Same => DifferenceFrom(name),
            Fit.Begun
                when !name.Standard.StartsWith(typed.Words[0].Stem) && !name.Written.StartsWith(typed.Words[0].Text) =>
                1,
            _ => 0,
        };
        return new NameRank(fit, Slips: 0, name.Kind, detail, name.Written.Length);
    }

    private Fit FitOf(PackedName name)
    {
        var written = WordSearch.Find(name.Written, _writtenLetters);
        var standard = WordSearch.Find(name.Standard, _standardLetters);
        if (written == Fit.Exact || standard == Fit.Exact)
        {
            return written == Fit.Exact ? Fit.Exact : Fit.Same;
        }

        var fit = written <= Fit.Words ? written : FitOfWords(name);
        return fit == Fit.Words && standard == Fit.Start ? Fit.Start : fit;
    }

    private Fit FitOfWords(PackedName name)
    {
        var worst = Fit.Words;
        for (var at = 0; at < typed.Words.Length && worst != Fit.None; at++)
        {
            var fit = WordSearch.Find(name, typed.Words[at]);
            worst = fit > worst ? fit : worst;
        }

        return worst;
    }

    /// <summary>Of two businesses with one name, this prefers the one that is written as it was typed.</summary>
    private int DifferenceFrom(PackedName name)
    {
        var ofSpacing = name.Written.SequenceEqual(_written) ? 0 : 1;
        if (typed.Folded.Ending.Length == 0 || name.Ending.SequenceEqual(typed.Folded.Ending))
        {
            return ofSpacing;
        }

        return name.Form == typed.Folded.Form ? 2 : 3;
    }

    private bool HasEveryWord(ReadOnlySpan<char> names)
    {
        foreach (var word in typed.Words)
        {
            var isFound = false;
            foreach (var place in names.Split(PackedName.Separator))
            {
                isFound = isFound || WordSearch.Find(new PackedName(names[place]), word) != Fit.None;
            }

            if (!isFound)
            {
                return false;
            }
        }

        return true;
    }
}
