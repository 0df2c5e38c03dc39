using BusinessIndex.Likeness;
using BusinessIndex.Matching;
using BusinessIndex.Names;
using BusinessIndex.Queries;
using BusinessIndex.Searches;
using BusinessIndex.Web.Box;
using BusinessIndex.Web.Lookups;

namespace BusinessIndex.Web.Candidates;

/// <summary>Gives the matcher its candidates from the index that the box searches.</summary>
internal sealed class IndexedCandidates(ReleaseIndex index) : ICandidates
{
    private const int NamesSampled = 1000;

    public int Businesses => index.Rows;

    public bool HasLegalNames
    {
        get
        {
            var count = Math.Min(index.Rows, NamesSampled);
            var rows = Enumerable.Range(0, count).Select(at => (int)((long)at * index.Rows / count));
            return 2 * rows.Count(row => PackedName.FormOf(index.Names[row]) != LegalForm.None) >= count;
        }
    }

    public int CountOf(string stem) => index.Words.CountOf(stem);

    public Alike Like(Profile row)
    {
        using var sets = new RowSets(index.Rows);
        var search = new RoughSearch(index, row, sets);
        return new Alike([.. search.Run().Select(found => CandidateAt(found))], search.AtPostcode);
    }

    public IEnumerable<Candidate> With(Reading reference)
    {
        // A row's answer must not depend on how busy the machine is.
        var never = new Deadline(TimeSpan.MaxValue, CancellationToken.None);
        return index.Read(() =>
            ReferenceRows.Of(index, reference, never).Order().Select(found => CandidateAt(found)).ToList()
        );
    }

    public Candidate CandidateAt(long row)
    {
        var entry = index.EntryAt(row);
        return new Candidate(entry.Ubrn, entry.Items);
    }
}
