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
        var terms = fields
            .Where(field => field.HasTerms)
            .GroupBy(WordIn, field => field.Name)
            .SelectMany(alike => TermsNear(alike, alike.Key))
            .ToLookup(one => one.Field, one => one.Word);
        return fields.SelectMany(field =>
            ClosestIn(field, terms[field.Name], whole[field.Name].ToLookup(one => one.Value, one => one.Row))
        );
    }

    private string WordIn(MappedField field) => field.ForSearch.Normalise(fuzzy.Word);

    private IEnumerable<NearTerm> ClosestIn(MappedField field, IEnumerable<string> terms, ILookup<string, int> whole)
    {
        var word = WordIn(field);
        return terms
            .Union(whole.Select(value => value.Key))
            .Select(near => new NearTerm(field.Name, near, LikenessOf(word, near), [.. whole[near]]))
            .OrderByDescending(near => near.Likeness)
            .ThenBy(near => near.Word, StringComparer.Ordinal)
            .Where(near => near.Rows.Count > 0 || IsInUse(near))
            .Take(Search.NearWords);
    }

    private float LikenessOf(string word, string near) =>
        1 - ((float)Spelling.Slips(word, near, Edits) / Math.Max(1, Math.Min(near.Length, word.Length)));

    /// <summary>Fields that spell the word alike share an automaton, which is slow to compile.</summary>
    private IEnumerable<(string Field, string Word)> TermsNear(IEnumerable<string> fields, string word)
    {
        var automaton = BasicOperations
            .Union([.. fields.Select(field => BasicAutomata.MakeChar(LuceneTerms.LetterOf(field)))])
            .Concatenate(new LevenshteinAutomata(word, withTranspositions: true).ToAutomaton(Edits));
        var compiled = new CompiledAutomaton(automaton, finite: true, simplify: false);
        var searched =
            from segment in index.Reader.Leaves
            from name in fields.Select(LuceneTerms.HomeOf).Distinct()
            select segment.AtomicReader.GetTerms(name);
        foreach (var all in searched.OfType<Terms>())
        {
            deadline.Check();
            var terms = compiled.GetTermsEnum(all);
            while (terms.MoveNext())
            {
                yield return (LuceneTerms.FieldOf(terms.Term), LuceneTerms.WordOf(terms.Term));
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
