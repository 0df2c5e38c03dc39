using System.Globalization;
using System.Text;
using BusinessIndex.Lakes;

namespace BusinessIndex.Samples;

/// <summary>
/// Invented deliveries, with births, deaths, absences, incorporations, merges and splits.
/// The same arguments give the same bytes.
/// </summary>
public static class SampleMonths
{
    private const string Links = "LINKS/links.json";

    /// <summary>Writes folder/2026-01 and the months after it, and returns their paths.</summary>
    public static IReadOnlyList<string> Write(
        string folder,
        int businesses,
        int months,
        int seed,
        CancellationToken cancel = default
    )
    {
        var records = new SampleRecords(new SampleParties(seed));
        var population = new SamplePopulation(businesses, seed);
        return
        [
            .. Enumerable
                .Range(0, months)
                .Select(month => WriteMonth(folder, population, month, records, hasLinks: true, cancel)),
        ];
    }

    /// <summary>The same for the linker to work on. Each month's true links are at <see cref="TruthOf"/>.</summary>
    public static IReadOnlyList<string> WriteWithoutLinks(
        string folder,
        int businesses,
        int months,
        int seed,
        CancellationToken cancel = default
    )
    {
        var records = new SampleRecords(new LookalikeParties(seed, businesses));
        var population = new SamplePopulation(businesses, seed);
        return
        [
            .. Enumerable
                .Range(0, months)
                .Select(month => WriteMonth(folder, population, month, records, hasLinks: false, cancel)),
        ];
    }

    public static string TruthOf(string delivery) => $"{delivery}-truth.jsonl";

    public static string PeriodOf(int month) =>
        new DateOnly(2026, 1, 1).AddMonths(month).ToString("yyyy-MM", CultureInfo.InvariantCulture);

    private static string WriteMonth(
        string folder,
        SamplePopulation population,
        int month,
        SampleRecords records,
        bool hasLinks,
        CancellationToken cancel
    )
    {
        // Half a month would pass for a delivery, so it gets its name only once it is whole.
        using var temp = new TempFolder(folder);
        var unfinished = temp["month"];
        var delivery = Path.Join(folder, PeriodOf(month));
        WriteFiles(unfinished, population.In(month), month, records, cancel);
        if (month == 0)
        {
            WriteLines(unfinished, "POSTCODES/postcodes.csv", SamplePostcodes.Directory);
            WriteLines(unfinished, "POSTCODES/LAD names and codes.csv", SamplePostcodes.AuthorityNames);
        }

        if (!hasLinks)
        {
            var links = Path.Join(unfinished, Links);
            File.Move(links, TruthOf(delivery), overwrite: true);
            Directory.Delete(Path.GetDirectoryName(links)!);
        }

        Directory.Move(unfinished, delivery);
        return delivery;
    }

    private static void WriteFiles(
        string folder,
        IEnumerable<SampleLink> population,
        int month,
        SampleRecords records,
        CancellationToken cancel
    )
    {
        using var companies = Create(folder, $"CH/BasicCompanyData-{PeriodOf(month)}-01.csv");
        using var vat = Create(folder, "VAT/vat.csv");
        using var paye = Create(folder, "PAYE/paye.csv");
        using var lookup = Create(folder, "LOOKUPS/tcn-to-sic-mapping.csv");
        using var links = Create(folder, Links);
        companies.WriteLine(SampleRecords.CompanyHeader);
        vat.WriteLine(SampleRecords.VatHeader);
        paye.WriteLine(SampleRecords.PayeHeader);
        lookup.WriteLine(SampleRecords.Lookup);
        foreach (var link in population)
        {
            cancel.ThrowIfCancellationRequested();
            Array.ForEach(link.Companies, serial => companies.WriteLine(records.Company(serial, month)));
            Array.ForEach(link.Vat, serial => vat.WriteLine(records.Vat(serial, link, month)));
            Array.ForEach(link.Paye, serial => paye.WriteLine(records.Paye(serial, link, month)));
            links.WriteLine(JsonOf(link));
        }
    }

    private static void WriteLines(string folder, string name, IEnumerable<string> lines)
    {
        using var file = Create(folder, name);
        file.WriteLine(string.Join('\n', lines));
    }

    private static StreamWriter Create(string folder, string name)
    {
        var path = Path.Join(folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return new StreamWriter(path, append: false, encoding, bufferSize: 1 << 16) { NewLine = "\n" };
    }

    private static string JsonOf(SampleLink link)
    {
        var companies = List(link.Companies, SampleRecords.CompanyNumber);
        var vat = List(link.Vat, SampleRecords.VatRef);
        var paye = List(link.Paye, SampleRecords.PayeRef);
        return $$"""{"CH":[{{companies}}],"VAT":[{{vat}}],"PAYE":[{{paye}}]}""";
    }

    private static string List(long[] serials, Func<long, string> reference) =>
        string.Join(',', serials.Select(serial => $"\"{reference(serial)}\""));
}
