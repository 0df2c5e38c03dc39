using BusinessIndex.Releases;
using BusinessIndex.Tables;

namespace BusinessIndex.Progress;

/// <summary>A release in scratch space, with its extracts and the highest UBRN that it issued.</summary>
/// <param name="SourceFiles">For each source, the names of its files.</param>
internal sealed record Draft(TablePaths Tables, TablePaths SourceFiles, string? Extracts, long HighWater)
{
    /// <summary>The parts whose checksums were taken ahead.</summary>
    public IReadOnlyList<SealedFile> Summed { get; init; } = [];

    /// <summary>The directory that serves. A new one has no parts yet: they are among the tables.</summary>
    public PostcodeDirectory? Postcodes { get; init; }
}
