using BusinessIndex.Queries;
using BusinessIndex.Searches;
using BusinessIndex.Web.Lookups;
using BusinessIndex.Web.Searching;
using BusinessIndex.Web.Syntax;

namespace BusinessIndex.Web.Box;

/// <summary>What the text was taken for.</summary>
internal enum MatchKind
{
    Everything,
    Reference,
    Name,
    Place,

    /// <summary>A name with a postcode where no business has that name.</summary>
    Elsewhere,
}

/// <param name="Filters">Null if none were asked for.</param>
internal sealed record BoxResult(MatchKind Kind, HitList Hits, FacetCounter? Filters)
{
    /// <summary>Near names included.</summary>
    public long Total => Hits.Best.Count;

    /// <summary>The first so many, each by its row in the index.</summary>
    public List<Ranked> Best { get; } = Hits.Best.InOrder();
}

/// <summary>What was typed in the page's one box: a name, a postcode, both, or a reference.</summary>
internal sealed class SearchBox
{
    public const int LongestText = 200;

    private const int MostWords = 24;

    // Shorter numbers are as likely to be in a name.
    private const int DigitsOfReference = 5;

    public SearchBox(string typed)
    {
        var plain = string.Concat(typed.Select(c => char.IsWhiteSpace(c) || char.IsControl(c) ? ' ' : c));
        Text = string.Join(' ', plain.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        if (Text.Length > LongestText || Text.Split(' ', '-', '/', '.', ',', '&').Count(IsWord) > MostWords)
        {
            throw new BadQueryException($"Type at most {MostWords} words, and at most {LongestText} characters.");
        }

        Readings = TypedText.ReadingsOf(Text);
        var mayBeReference = Text.Any(char.IsAsciiDigit);
        References = mayBeReference ? Reading.Of(Text) : [];

        static bool IsWord(string word) => word.Length > 0;
    }

    public string Text { get; }

    public List<TypedText> Readings { get; }

    public List<Reading> References { get; }

    public bool LooksLikeReference => References.Count > 0 && Text.Count(char.IsAsciiDigit) >= DigitsOfReference;

    /// <param name="selection">Null to filter nothing and count nothing.</param>
    /// <param name="wanted">How many of the best to keep.</param>
    public BoxResult Find(ReleaseIndex index, FacetSelection? selection, int wanted, Deadline deadline)
    {
        using var sets = new RowSets(index.Rows);
        var filters = selection is null ? null : new FacetCounter(index.Facets, selection);
        var hits = new HitList(filters, wanted, sets.Empty());
        var kind = index.Read(() => new BoxSearch(index, hits, sets, deadline).Run(this));
        return new BoxResult(kind, hits, filters);
    }
}
