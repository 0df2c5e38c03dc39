using Lucene.Net.Documents;
using Lucene.Net.Index;
using Lucene.Net.Util.Automaton;

namespace BusinessIndex.Web.Embedded;

/// <param name="Likeness">One for the word itself, and less for each edit.</param>
internal readonly record struct NearWord(string Word, float Likeness);

/// <summary>
/// Finds the words that a misspelt one may stand for. Each segment of the index has nearly every common word,
/// so those of names are also kept once, in a small index of their own.
/// </summary>
internal sealed class SpellingDictionary(IndexReader wordsOfNames, IndexReader index)
{
    private const int LongestWord = 64;
    private const int WordsPerDocument = 50_000;
    private const float LeastLikeness = 0.01f;

    private static readonly string[] NameFields = ["BusinessName", "TradingStyle"];

    // One search asks for the same word in several fields. Only the last word's are kept, as they are large.
    private readonly Dictionary<(string Word, int Edits), CompiledAutomaton> _automata = [];

    public static void Write(IndexReader index, IndexWriter writer)
    {
        foreach (var field in NameFields)
        {
            foreach (var words in WordsOf(MultiFields.GetTerms(index, field)?.GetEnumerator()).Chunk(WordsPerDocument))
            {
                using var tokens = new AnalysedTokenStream();
                Array.ForEach(words, word => tokens.Add(word, step: 1));
                writer.AddDocument([new Field(field, tokens, DocumentMaker.Unranked)]);
            }
        }

        writer.ForceMerge(1);
    }

    /// <summary>The closest first. Swapping two neighbours is one edit.</summary>
    public IEnumerable<NearWord> Near(string field, string word, int mostEdits, Deadline deadline)
    {
        if (!_automata.ContainsKey((word, 0)))
        {
            _automata.Clear();
        }

        var found = new Dictionary<string, float>();
        var reader = NameFields.Contains(field) ? wordsOfNames : index;
        for (var edits = 0; edits <= (word.Length > LongestWord ? 0 : mostEdits); edits++)
        {
            foreach (var segment in reader.Leaves)
            {
                deadline.Check();
                foreach (var near in WordsOf(Within(segment.AtomicReader.GetTerms(field), word, edits)))
                {
                    found.TryAdd(near, 1 - ((float)edits / Math.Max(1, Math.Min(near.Length, word.Length))));
                }
            }
        }

        return found
            .OrderByDescending(near => near.Value)
            .ThenBy(near => near.Key, StringComparer.Ordinal)
            .Select(near => new NearWord(near.Key, Math.Max(near.Value, LeastLikeness)));
    }

    private static IEnumerable<string> WordsOf(TermsEnum? terms)
    {
        while (terms is not null && terms.MoveNext())
        {
            yield return terms.Term.Utf8ToString();
        }
    }

    private TermsEnum? Within(Terms? terms, string word, int edits)
    {
        if (terms is null)
        {
            return null;
        }

        if (!_automata.TryGetValue((word, edits), out var compiled))
        {
            var automaton = new LevenshteinAutomata(word, withTranspositions: true).ToAutomaton(edits);
            compiled = new CompiledAutomaton(automaton, finite: true, simplify: edits == 0);
            _automata[(word, edits)] = compiled;
        }

        return compiled.GetTermsEnum(terms);
    }
}
