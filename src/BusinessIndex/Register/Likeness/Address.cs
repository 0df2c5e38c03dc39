using BusinessIndex.Names;

namespace BusinessIndex.Likeness;

/// <summary>How near two postcodes are, the nearest last.</summary>
internal enum Nearness
{
    Unknown,
    Elsewhere,
    SameArea,
    SameDistrict,
    NearPostcode,
    SamePostcode,
}

/// <summary>Where a record is. Any part may be empty.</summary>
/// <param name="Postcode">Without its space.</param>
/// <param name="Words">The first few house numbers and telling words of the address lines.</param>
internal sealed record Address(string Postcode, string[] Words)
{
    private const int MostWords = 7;
    private const int InwardLength = 3;

    /// <summary>LS1 of LS1 5SP.</summary>
    public ReadOnlySpan<char> District => Postcode.AsSpan(0, Math.Max(0, Postcode.Length - InwardLength));

    /// <summary>LS1 5 of LS1 5SP.</summary>
    public ReadOnlySpan<char> Sector => Postcode.AsSpan(0, Math.Max(0, Postcode.Length - 2));

    /// <summary>LS of LS1 5SP.</summary>
    public ReadOnlySpan<char> Area => Postcode.AsSpan(0, Math.Max(0, Postcode.AsSpan().IndexOfAnyInRange('0', '9')));

    /// <summary>The first number or, without one, the first word.</summary>
    public string House => Array.Find(Words, PlainWords.HasDigit) ?? Words.FirstOrDefault("");

    public bool HasNumber => Array.Exists(Words, PlainWords.HasDigit);

    public Nearness NearnessTo(Address other)
    {
        if (Postcode == "" || other.Postcode == "")
        {
            return Nearness.Unknown;
        }

        if (Postcode == other.Postcode)
        {
            return Nearness.SamePostcode;
        }

        if (Sector.SequenceEqual(other.Sector) || Spelling.IsOneSlipApart(Postcode, other.Postcode))
        {
            return Nearness.NearPostcode;
        }

        if (District.SequenceEqual(other.District))
        {
            return Nearness.SameDistrict;
        }

        return !Area.IsEmpty && Area.SequenceEqual(other.Area) ? Nearness.SameArea : Nearness.Elsewhere;
    }

    public bool SharesNumberWith(Address other) =>
        Array.Exists(Words, word => PlainWords.HasDigit(word) && other.Words.Contains(word));

    /// <summary>How much of the shorter address is in the longer. One word alone counts for half.</summary>
    public double ShareOfWordsIn(Address other)
    {
        var shared = 0;
        foreach (var word in Words)
        {
            shared += other.Words.Contains(word) ? 1 : 0;
        }

        return Math.Min(1, shared / Math.Max(2.0, Math.Min(Words.Length, other.Words.Length)));
    }

    /// <summary>Whether the address has the first two words of a name.</summary>
    public bool Holds(Name name) =>
        Words.Contains(name.Words[0]) && (name.Words.Length == 1 || Words.Contains(name.Words[1]));

    public static Address Of(string postcode, string lines)
    {
        var words = PlainWords.Of(lines);
        words.RemoveAll(IsInEveryAddress);
        if (words.Count > MostWords)
        {
            words.RemoveRange(MostWords, words.Count - MostWords);
        }

        var code = string.Concat(PlainWords.Of(postcode));
        return new Address(IsPostcode(code) ? code : "", [.. words]);
    }

    /// <summary>Foreign codes pass. UNKNOWN, 00000 and the ZZ99 of "no fixed abode" do not.</summary>
    private static bool IsPostcode(string code) =>
        code.Length is >= 4 and <= 10
        && code.AsSpan().ContainsAnyInRange('1', '9')
        && !code.StartsWith("ZZ99", StringComparison.Ordinal);

    private static bool IsInEveryAddress(string word) =>
        word is "ROAD" or "RD" or "STREET" or "ST" or "LANE" or "AVENUE" or "WAY" or "DRIVE" or "CLOSE" or "PLACE"
        || word is "HOUSE" or "UNIT" or "FLOOR" or "SUITE" or "PARK" or "BUSINESS" or "INDUSTRIAL" or "ESTATE"
        || word is "THE" or "AND" or "OF" or "C" or "O" or "UNITED" or "KINGDOM" or "ENGLAND" or "UK";
}
