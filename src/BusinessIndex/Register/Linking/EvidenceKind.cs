namespace BusinessIndex.Linking;

/// <summary>
/// Why two records are one business, the strongest reason first. link.sql uses the numbers of the keys.
/// </summary>
internal enum EvidenceKind : byte
{
    Ruling = 0,
    Crn = 1,
    Entref = 2,
    Prevpaye = 3,
    LastMonth = 4,
    Likeness = 5,
}

internal static class EvidenceKinds
{
    /// <summary>Its released name in the evidence table and in run.json.</summary>
    public static string Label(this EvidenceKind kind) =>
        kind switch
        {
            EvidenceKind.Ruling => "decision",
            EvidenceKind.LastMonth => "lastMonth",
            _ => kind.ToString().ToLowerInvariant(),
        };
}
