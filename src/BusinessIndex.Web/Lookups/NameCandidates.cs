using BusinessIndex.Searches;
using Lucene.Net.Util;

namespace BusinessIndex.Web.Lookups;

/// <summary>
/// Finds the rows that are worth ranking for a typed name, by its rarest few words. It may give too many, since
/// <see cref="NameRanking"/> decides which of them fit.
/// </summary>
internal sealed class NameCandidates
{
    private const int MostWords = 3;

    /// <summary>So many rows take a few milliseconds to rank.</summary>
    private const int FewRows = 5000;

    private const int MostJoined = 4;
    private const int ShortestPart = 3;

    private readonly WordIndex _words;
    private readonly RowSets _sets;
    private readonly List<(TypedWord Word, FixedBitSet Rows)> _sought;

    /// <param name="typed">Has at least one word.</param>
    public NameCandidates(WordIndex words, TypedName typed, RowSets sets)
    {
        _words = words;
        _sets = sets;
        var joins = JoinsOf(typed.Folded.Written).Union(JoinsOf(typed.Folded.Standard)).Where(words.Has).ToList();
        var rarestFirst =
            from word in typed.Words.Distinct()
            where !word.IsOptional
            let lists = OtherTermsFor(word, joins)
                .Distinct()
                .Select(words.RowsWith)
                .Append(words.RowsStarting(word.Text))
                .ToList()
            orderby lists.Sum(list => (long)list.Length)
            select (word, lists);
        _sought = [.. rarestFirst.Take(MostWords).Select(one => (one.word, sets.Union(one.lists)))];
    }

    /// <summary>The rows that may have every word.</summary>
    public FixedBitSet AsTyped() => _sets.Intersection(_sought.ConvertAll(one => one.Rows));

    /// <summary>Those that may have every word if slips are allowed, or all but one if that leaves few rows.</summary>
    public FixedBitSet WithSlips()
    {
        var asTyped = _sought.ConvertAll(one => one.Rows);
        var near = _sought.ConvertAll(one => WithSlips(one.Word, one.Rows));
        var rows = _sets.Intersection(near);
        for (var absent = 0; absent < near.Count && near.Count > 1; absent++)
        {
            if ((FewWithout(absent, near) ?? FewWithout(absent, asTyped)) is { } few)
            {
                rows.Or(few);
            }
        }

        return rows;
    }

    /// <summary>What a name has if spaces were typed where it has none.</summary>
    private static IEnumerable<string> JoinsOf(string[] words) =>
        from first in Enumerable.Range(0, words.Length)
        from count in Enumerable.Range(2, words.Length - first - 1)
        where count <= MostJoined || count == words.Length
        select string.Concat(words.AsSpan(first, count));

    /// <summary>A name that fits has one of these if it has no word that starts with the typed one.</summary>
    private IEnumerable<string> OtherTermsFor(TypedWord word, List<string> joins)
    {
        var halves = Enumerable
            .Range(1, word.Text.Length - 1)
            .Select(at => (Head: word.Text[..at], Tail: word.Text[at..]))
            .ToList();
        var ofTwoWords =
            from half in halves
            where _words.Has(half.Head) && _words.Has(half.Tail)
            select _words.CountOf(half.Head) < _words.CountOf(half.Tail) ? half.Head : half.Tail;

        // A word that no name has may be several run together, so its longest known start and end are tried.
        string?[] ofSeveral = _words.Has(word.Text)
            ? []
            :
            [
                halves.Select(half => half.Head).LastOrDefault(IsPart),
                halves.Select(half => half.Tail).FirstOrDefault(IsPart),
            ];
        var joined = joins.Where(join =>
            join.Contains(word.Text, StringComparison.Ordinal) || join.Contains(word.Stem, StringComparison.Ordinal)
        );
        return ofTwoWords
            .Concat(ofSeveral.OfType<string>())
            .Concat(joined)
            .Append(word.Stem)
            .Where(term => !term.StartsWith(word.Text, StringComparison.Ordinal));

        bool IsPart(string part) => part.Length >= ShortestPart && _words.Has(part);
    }

    private FixedBitSet WithSlips(TypedWord word, FixedBitSet asTyped)
    {
        var rows = _sets.Union(_words.Near(word).Select(_words.RowsWith));
        rows.Or(asTyped);
        return rows;
    }

    private FixedBitSet? FewWithout(int absent, List<FixedBitSet> sets) =>
        _sets.Intersection([.. sets[..absent], .. sets[(absent + 1)..]]) is { Cardinality: <= FewRows } few
            ? few
            : null;
}
