namespace BusinessIndex.Entries;

/// <summary>
/// The outputs that carry a field without being asked. Lists, tables and packs give any other when it is named.
/// </summary>
[Flags]
internal enum Outlets
{
    OnlyByName = 0,

    /// <summary>The lists that people take away.</summary>
    Lists = 1,

    /// <summary>What <c>bi changes --csv</c> writes.</summary>
    ChangesCsv = 2,
    Packs = 4,

    /// <summary>A search server's index, and ONS's routes.</summary>
    Search = 8,

    /// <summary>The legal entity in HMRC's extracts.</summary>
    Hmrc = 16,

    /// <summary>Where a new field may go, unless it is confidential. The others' readers expect fixed columns.</summary>
    People = Lists | ChangesCsv,
    All = People | Packs | Search | Hmrc,
}
