using BusinessIndex.Likeness;
using BusinessIndex.Queries;

namespace BusinessIndex.Matching;

/// <param name="AtPostcode">How many businesses of the whole register have the row's postcode.</param>
internal sealed record Alike(List<Candidate> Candidates, int AtPostcode);

/// <summary>What the matcher asks of a register's index, from any number of threads.</summary>
internal interface ICandidates
{
    int Businesses { get; }

    /// <summary>Whether most names have a legal form, as they do in a register that has Companies House in it.</summary>
    bool HasLegalNames { get; }

    /// <summary>How many businesses have a word in one of their names.</summary>
    int CountOf(string stem);

    /// <summary>The few businesses that are worth comparing with a row that has a name.</summary>
    Alike Like(Profile row);

    IEnumerable<Candidate> With(Reading reference);
}
