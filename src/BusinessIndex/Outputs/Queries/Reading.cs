using System.Text.RegularExpressions;
using BusinessIndex.Values;

namespace BusinessIndex.Queries;

/// <summary>One thing that typed text may mean: a column of the links, and a canonical value.</summary>
internal sealed partial record Reading(string Kind, string Value)
{
    public const string Ubrn = "UBRN";
    private const int IssuedUbrnLength = 16;
    private const int QuotedVatDigits = 9;

    /// <summary>
    /// Whether real references of this kind have this shape.
    /// Each reading costs a scan, so the others are tried only if these find nothing.
    /// </summary>
    public bool IsLikely =>
        Kind switch
        {
            Ubrn => true,
            _ when Value.Length >= IssuedUbrnLength => false,
            "CH" => Value.Length <= References.CompanyDigits,
            "VAT" => Value.All(char.IsAsciiDigit),
            _ => true,
        };

    /// <summary>A guess, which counts only if the text as typed is no reference of this kind.</summary>
    public bool IsGuess { get; private init; }

    public string EntryColumn => EntryColumnOf(Kind);

    /// <summary>The column of an entry that holds the references of a kind.</summary>
    public static string EntryColumnOf(string kind) =>
        kind switch
        {
            "CH" => "CompanyNo",
            "VAT" => "VatRefs",
            "PAYE" => "PayeRefs",
            _ => kind,
        };

    /// <summary>Digits alone can be of any kind, unless a label such as "vat:" or "Company No." says which.</summary>
    public static List<Reading> Of(string typed)
    {
        var labelled = Labelled().Match(typed);
        var text = (labelled.Success ? labelled.Groups["text"].Value : typed)
            .Trim()
            .TrimEnd('.', ',', ';', ')')
            .TrimStart('(');
        var kind = Array.Find([Ubrn, "CH", "VAT", "PAYE"], one => labelled.Groups[one].Success);
        return OfAnyKind(text).FindAll(reading => kind is null || reading.Kind == kind);
    }

    public override string ToString() => $"{(Kind == "CH" ? "company" : Kind)} {Value}";

    private static List<Reading> OfAnyKind(string text)
    {
        var readings = new List<Reading>();
        var compact = string.Concat(text.Where(c => !char.IsWhiteSpace(c) && c is not (',' or '-')));
        var vat = References.Vat(compact);
        Add(Ubrn, compact.All(char.IsAsciiDigit) ? compact.TrimStart('0') : null);
        Add("CH", References.Company(text));
        Add("VAT", vat);
        Add("PAYE", References.Paye(text));

        // A trader quotes nine digits; the register adds three for the branch.
        if (vat is not null && compact.Count(char.IsAsciiDigit) == QuotedVatDigits)
        {
            readings.Add(new Reading("VAT", vat + "000") { IsGuess = true });
        }

        // Release 1.0 did not pad a number that has letters, and its releases are still read.
        if (compact.Length < References.CompanyDigits && LetteredCompany().IsMatch(compact))
        {
            readings.Add(new Reading("CH", compact.ToUpperInvariant()) { IsGuess = true });
        }

        // A number such as IP07530R has its zeros between the letters and the digits.
        if (compact.Length < References.CompanyDigits && UnpaddedCompany().Match(compact) is { Success: true } parts)
        {
            var zeros = new string('0', References.CompanyDigits - compact.Length);
            var padded = compact.Insert(parts.Groups["digits"].Index, zeros);
            readings.Add(new Reading("CH", padded.ToUpperInvariant()) { IsGuess = true });
        }

        return readings;

        void Add(string kind, string? value)
        {
            if (!string.IsNullOrEmpty(value))
            {
                readings.Add(new Reading(kind, value));
            }
        }
    }

    [GeneratedRegex(
        """
            ^\s* (?: (?<UBRN>ubrn) | (?<VAT>v\.?a\.?t) | (?<PAYE>(?:employer'?s?\s+)?paye|employer'?s?)
                   | (?<CH>companies\s+house|company|crn|ch|co) | registered | registration | reg )
            (?: [\s.]+ (?:registration|registered|reg|number|num|no|nr|reference|ref) )*
            (?: [\s.:\#=-]+ | (?<=no|vat|number)(?=[0-9]) ) (?<text>.*) $
            """,
        RegexOptions.IgnoreCase
            | RegexOptions.CultureInvariant
            | RegexOptions.Singleline
            | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Labelled();

    [GeneratedRegex("^[A-Za-z]{2}[0-9]+$")]
    private static partial Regex LetteredCompany();

    [GeneratedRegex("^(?:[A-Za-z]{2}(?<digits>[0-9]+)[A-Za-z]{1,2}|[Rr](?<digits>[0-9]+))$")]
    private static partial Regex UnpaddedCompany();
}
