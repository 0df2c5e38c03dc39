using BusinessIndex.Names;
using BusinessIndex.Web.Analysis;
using BusinessIndex.Web.Lookups;
using BusinessIndex.Web.Searching;
using BusinessIndex.Web.Syntax;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util.Automaton;

namespace BusinessIndex.Web.Embedded;

/// <param name="Likeness">One for the word itself, and less for each edit.</param>
/// <param name="Rows">Those that have it as a whole value; none if it is a term in Lucene.</param>
internal sealed record NearTerm(string Field, string Word, float Likeness, List<int> Rows);

/// <summary>Finds the terms that one fuzzy word stands for. Swapping two neighbours is one edit.</summary>
internal sealed class NearTerms(ReleaseIndex index, Fuzzy fuzzy, Deadline deadline)
{
    private const int LongestWord = 64;

    // Most fields spell the word alike.
    private readonly Dictionary<string, Automaton> _automata = [];

    private int Edits => fuzzy.Word.Length > LongestWord ? 0 : fuzzy.Edits;

    /// <summary>The closest few in each field.</summary>
    public IEnumerable<NearTerm> In(List<MappedField> fields)
    {
        var whole = fields
            .Where(field => field.HasWholeValues)
            .GroupBy(WordIn, field => field.Name)
            .SelectMany(alike =>
                index
                    .Values.FindLike(alike, alike.Key, Edits, deadline)
                    .Where(one => Spelling.Slips(alike.Key, one.Value, Edits) <= Edits)
            )
            .ToLookup(one => one.Field);
        return fields.SelectMany(field =>
            ClosestIn(field, whole[field.Name].ToLookup(one => one.Value, one => one.Row))
        );
    }

    private string WordIn(MappedField field) => field.ForSearch.Normalise(fuzzy.Word);

    private IEnumerable<NearTerm> ClosestIn(MappedField field, ILookup<string, int> whole)
    {
        var word = WordIn(field);
        return (field.HasTerms ? TermsNear(field.Name, word) : [])
            .Union(whole.Select(value => value.Key))
            .Select(near => new NearTerm(field.Name, near, LikenessOf(word, near), [.. whole[near]]))
            .OrderByDescending(near => near.Likeness)
            .ThenBy(near => near.Word, StringComparer.Ordinal)
            .Where(near => near.Rows.Count > 0 || IsInUse(near))
            .Take(Search.NearWords);
    }

    private float LikenessOf(string word, string near) =>
        1 - ((float)Spelling.Slips(word, near, Edits) / Math.Max(1, Math.Min(near.Length, word.Length)));

    private IEnumerable<string> TermsNear(string field, string word)
    {
        if (!_automata.TryGetValue(word, out var near))
        {
            near = _automata[word] = new LevenshteinAutomata(word, withTranspositions: true).ToAutomaton(Edits);
        }

        var start = LuceneTerms.Of(field, "");
        var inField = BasicAutomata.MakeString(start.Text).Concatenate(near);
        var compiled = new CompiledAutomaton(inField, finite: true, simplify: Edits == 0);
        foreach (
            var all in index.Reader.Leaves.Select(segment => segment.AtomicReader.GetTerms(start.Field)).OfType<Terms>()
        )
        {
            deadline.Check();
            var terms = compiled.GetTermsEnum(all);
            while (terms.MoveNext())
            {
                yield return LuceneTerms.WordOf(terms.Term);
            }
        }
    }

    /// <summary>A term that only outdated documents have must not take the place of another.</summary>
    private bool IsInUse(NearTerm near)
    {
        var term = LuceneTerms.Of(near.Field, near.Word);
        var documents = MultiFields.GetTermDocsEnum(
            index.Reader,
            liveDocs: null,
            term.Field,
            term.Bytes,
            DocsFlags.NONE
        );
        while (documents.NextDoc() != DocIdSetIterator.NO_MORE_DOCS)
        {
            if (index.RowOf(documents.DocID) != ReleaseIndex.NoRow)
            {
                return true;
            }
        }

        return false;
    }
}
