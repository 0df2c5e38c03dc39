using System.Collections.Concurrent;
using System.Globalization;
using BusinessIndex.Likeness;

namespace BusinessIndex.Linking;

/// <summary>The kinds of evidence, the strongest first. link.sql uses the numbers.</summary>
internal enum EvidenceKind : byte
{
    Ruling = 0,
    Crn = 1,
    Entref = 2,
    Prevpaye = 3,

    /// <summary>A join that was taken over from delivered links, or whose first evidence is not known.</summary>
    LastMonth = 4,
    Likeness = 5,
}

/// <summary>Why two records are one business.</summary>
/// <param name="Thousandths">The probability that must reach link.threshold. Null if no threshold applies.</param>
internal sealed record Evidence(EvidenceKind Kind, string Words, int? Thousandths = null)
{
    public static readonly Evidence Ruling = new(EvidenceKind.Ruling, "a person ruled them the same");
    public static readonly Evidence Crn = new(EvidenceKind.Crn, "its crn names the company");
    public static readonly Evidence CrnWithoutPrefix = new(
        EvidenceKind.Crn,
        "its crn names the company, but for the letters at its start"
    );
    public static readonly Evidence CrnOfAbsent = new(
        EvidenceKind.Crn,
        "same crn, of a company that has left the delivery"
    );
    public static readonly Evidence Entref = new(EvidenceKind.Entref, "same entref");
    public static readonly Evidence Prevpaye = new(EvidenceKind.Prevpaye, "its prevpaye names the earlier scheme");
    public static readonly Evidence Delivered = new(
        EvidenceKind.LastMonth,
        "one business in links that were delivered"
    );

    /// <summary>Millions of joins have a few thousand wordings between them.</summary>
    private static readonly ConcurrentDictionary<(short Resemblance, int Thousandths), Evidence> OfLikeness = [];

    /// <summary>The month from which the two records have had no name in common, if it has come to that.</summary>
    public string? UnlikeSince { get; init; }

    public double Probability => (Thousandths ?? 1000) / 1000.0;

    public static Evidence Of(Claim claim) =>
        OfLikeness.GetOrAdd((claim.ResemblanceCode, ThousandthsOf(claim.Probability)), key =>
        {
            var percent = (key.Thousandths / 10.0).ToString("0.0", CultureInfo.InvariantCulture);
            return new Evidence(
                EvidenceKind.Likeness,
                $"{Resemblance.FromCode(key.Resemblance)}; {percent}%",
                key.Thousandths
            );
        });

    /// <summary>Rounded down, and never 1000: likeness is never certain.</summary>
    public static int ThousandthsOf(double probability) => Math.Min(999, (int)(probability * 1000));
}

internal static class EvidenceKinds
{
    private static readonly string[] Labels = ["decision", "crn", "entref", "prevpaye", "lastMonth", "likeness"];

    /// <summary>Its released name in the evidence table and in run.json.</summary>
    public static string Label(this EvidenceKind kind) => Labels[(int)kind];

    public static EvidenceKind Labelled(string label) => (EvidenceKind)Array.IndexOf(Labels, label);
}
