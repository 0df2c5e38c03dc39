namespace BusinessIndex.Releases;

/// <summary>How far a run found the journal. It shows up a journal that is later lost, or replaced by an older copy.</summary>
/// <param name="Checksum">That of the last of those lines.</param>
internal sealed record JournalMark(int Lines, string Checksum);
