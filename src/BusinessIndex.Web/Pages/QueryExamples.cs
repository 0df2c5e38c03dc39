using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Searching;
using BusinessIndex.Web.Syntax;

namespace BusinessIndex.Web.Pages;

internal sealed record QueryExample(string Query, string Finds, Hits Hits);

/// <summary>Queries about a business of the served register, since fixed ones would find nothing in most.</summary>
internal static class QueryExamples
{
    private const int Candidates = 100;
    private const int LettersOfStart = 3;

    /// <summary>Only those that find something, each with its first hit.</summary>
    public static async Task<List<QueryExample>> FindAsync(Call call)
    {
        var index = call.Served.Api;
        var first = await index.SearchAsync(new Search(Query: null, Offset: 0, Candidates), call.Cancel);
        var examples = new List<QueryExample>();
        foreach (
            var (query, finds) in first.Entries.Select(entry => About(entry).ToList()).MaxBy(all => all.Count) ?? []
        )
        {
            var parsed = QueryParser.Parse(query);
            var search = new Search(parsed, Offset: 0, Limit: 1) { Name = NameWords.In(parsed) };
            examples.Add(new QueryExample(query, finds, await index.SearchAsync(search, call.Cancel)));
        }

        return examples.FindAll(example => example.Hits.Total > 0);
    }

    private static IEnumerable<(string Query, string Finds)> About(Entry entry)
    {
        var words = entry["BusinessName"].ToLowerInvariant().Split(' ').TakeWhile(IsPlainWord).ToList();
        if (words is [var first, var second, ..])
        {
            yield return ($"BusinessName:({first} {second})", "Both words in the name");
            yield return ($"BusinessName:\"{first} {second}\"", "The words in that order");
            yield return ($"BusinessName:{first[1]}{first[0]}{first[2..]}~1", "A word with one slip in it");
            yield return ($"BusinessName:{first[..LettersOfStart]}*", "A word that starts with these letters");
        }

        if (entry["PostCode"].Split(' ') is [var district, _] && entry["TradingStatus"] is [var status])
        {
            yield return ($"PostCode:{Lexer.Escape(district)} AND TradingStatus:{status}", "A district and a status");
        }

        if (entry["IndustryCode"] is [var tens, var units, _, _, _] code && code.All(char.IsAsciiDigit))
        {
            yield return ($"IndustryCode:[{tens}{units}000 TO {tens}{units}999]", "A range of SIC codes");
        }

        if (entry["LegalStatus"] is [var legal])
        {
            yield return ($"LegalStatus:({legal} OR {(legal == '1' ? '2' : '1')})", "Either code");
        }

        yield return ($"id:{entry.Ubrn}", "One UBRN");
    }

    private static bool IsPlainWord(string word) => word.Length >= LettersOfStart && word.All(char.IsAsciiLetter);
}
