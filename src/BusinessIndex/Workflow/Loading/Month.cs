using BusinessIndex.Converting;
using BusinessIndex.Deliveries;
using BusinessIndex.Deriving;
using BusinessIndex.Lakes;
using BusinessIndex.Progress;
using BusinessIndex.Releases;
using BusinessIndex.Tables;

namespace BusinessIndex.Loading;

/// <summary>A converted delivery, with all that it takes from the lake.</summary>
internal sealed record Month(RunStart Start, ConvertedDelivery Delivery, CarriedOver Carried, bool IsCheck)
{
    /// <summary>What the linker leaves for the release, by the tables' names in <see cref="Layout"/>.</summary>
    public TablePaths LinkerTables { get; init; } = [];

    public KeptRulings Rulings { get; init; } = KeptRulings.None;

    /// <summary>The directory in the lake that serves, unless the delivery brings a new one.</summary>
    public PostcodeDirectory? StoredPostcodes { get; init; }

    /// <summary>Each source's facts, by the name that build.sql knows them by.</summary>
    public TablePaths Facts =>
        new()
        {
            ["company_facts"] = Kept(Source.Companies).Facts,
            ["vat_facts"] = Kept(Source.Vat).Facts,
            ["paye_facts"] = Kept(Source.Paye).Facts,
            ["tcn_facts"] = Kept(Source.Lookup).Facts,
        };

    /// <summary>The same tables without rows, and no references to seek in them, which DuckDB would still hash.</summary>
    public TablePaths NothingToJoin =>
        new()
        {
            ["delivered_refs"] = Carried.NoReferences,
            ["company_facts"] = Carried.Empty[Source.Companies.Name].Facts,
            ["vat_facts"] = Carried.Empty[Source.Vat.Name].Facts,
            ["paye_facts"] = Carried.Empty[Source.Paye.Name].Facts,
            ["tcn_facts"] = Carried.Empty[Source.Lookup.Name].Facts,
        };

    public Draft ToDraft(Built built, long highWater)
    {
        var tables = new TablePaths(LinkerTables.Concat(built.Assembled.History))
        {
            [Layout.Retired] = built.Retired,
            [Layout.Entries] = [built.Assembled.Entries],
        };
        if (Carried.NewlyListedUndone is { } undone)
        {
            tables[Layout.Undone] = undone;
        }

        var sourceFiles = new TablePaths();
        foreach (var source in CarriedOver.KeptSources)
        {
            var kept = Kept(source);
            tables[source.Table!] = kept.Table;
            tables[Layout.FactsOf(source.Name)] = kept.Facts;
            sourceFiles[source.Name] = kept.Names;
        }

        Rulings.AddTo(tables, sourceFiles);
        return new Draft(tables, sourceFiles, built.Assembled.Extracts, highWater)
        {
            Postcodes = AddPostcodesTo(tables),
            Summed = built.Summed,
        };
    }

    private PostcodeDirectory? AddPostcodesTo(TablePaths tables)
    {
        if (Delivery.Postcodes is not { } gathered)
        {
            return StoredPostcodes;
        }

        tables[Layout.Postcodes] = [gathered.Path];
        var rows = Delivery.Reports()[Source.Postcodes.Name];
        var files = rows.Files.Select(file => new SealedFile(file.Name, file.Bytes, file.Sha256));
        return new PostcodeDirectory(rows.Loaded, [.. files], Parts: []);
    }

    private KeptSource Kept(Source source)
    {
        if (Delivery.Has(source))
        {
            return new KeptSource(Delivery.Details(source), Delivery.Facts(source), Delivery.NamesOf(source));
        }

        return source == Source.Lookup ? Carried.Lookup! : Carried.Empty[source.Name];
    }
}
