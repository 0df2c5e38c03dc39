using BusinessIndex.Configuration;

namespace BusinessIndex.Deliveries;

/// <summary>The sources that a delivery must have and may have. No other is listed or read.</summary>
internal sealed record WantedSources(IReadOnlyList<Source> Needed, IReadOnlyList<Source> Optional)
{
    private static readonly Source[] Records = [Source.Companies, Source.Vat, Source.Paye];

    public static readonly WantedSources Full = new([.. Records, Source.Links], [Source.Lookup, Source.Postcodes]);
    public static readonly WantedSources CompaniesAlone = new([Source.Companies], [Source.Postcodes]);
    public static readonly WantedSources WithoutLinks = new(Records, [Source.Lookup, Source.Rulings, Source.Postcodes]);

    /// <summary>Any two of the three kinds of record will do.</summary>
    public static readonly WantedSources ForLinking = new(Needed: [], [.. Records, Source.Rulings]);

    public IEnumerable<Source> All => Needed.Concat(Optional);

    public static WantedSources ForRun(Settings settings)
    {
        if (settings.Get(InputSettings.Sources) == InputSettings.CompaniesAlone)
        {
            return CompaniesAlone;
        }

        return settings.Get(InputSettings.Links) == InputSettings.Derive ? WithoutLinks : Full;
    }

    public static string DescribeMissing(Source source)
    {
        var folders = string.Join(" or ", source.Folders.Select(folder => folder + "/"));
        return $"{source.Name} is missing: there is no data file in {folders}.";
    }

    /// <summary>Sentences that say which sources are missing, and which setting does without them.</summary>
    public List<string> FindMissing(IReadOnlyCollection<Source> present)
    {
        var lacksRecords = this == ForLinking && Records.Count(present.Contains) < 2;
        var missing = (lacksRecords ? Records : Needed).Except(present).ToList();
        var sentences = missing.ConvertAll(DescribeMissing);
        if (lacksRecords)
        {
            sentences.Add("Linking needs two of CH, VAT and PAYE.");
            return sentences;
        }

        if (present.Contains(Source.Companies) && (missing.Contains(Source.Vat) || missing.Contains(Source.Paye)))
        {
            sentences.Add("To load Companies House alone, set sources=ch.");
        }

        if (missing.Contains(Source.Links))
        {
            sentences.Add("To work the links out from the records, set links=derive.");
        }

        return sentences;
    }

    /// <summary>Whether data files that lie in no source's folder are a delivery of Companies House alone.</summary>
    public bool TakesAsCompanies(IReadOnlyList<string> names) =>
        names.Count > 0 && (this == CompaniesAlone || names.All(FileNames.IsOfCompaniesHouse));
}
