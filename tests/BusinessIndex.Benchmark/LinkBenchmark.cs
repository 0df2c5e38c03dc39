using System.CommandLine;
using System.Text.Json.Nodes;
using BusinessIndex.Samples;
using BusinessIndex.TestKit;

namespace BusinessIndex.Benchmark;

/// <summary>Times bi link on a month of varied names, on a sample month, and on months made to blow it up.</summary>
internal static class LinkBenchmark
{
    public static Command Command()
    {
        var sizes = new Option<int[]>("--businesses")
        {
            Description = "The sizes to measure.",
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [700_000],
        };
        var companies = new Option<int>("--companies")
        {
            Description = "The size of the month of varied names. The UK has 5700000.",
            DefaultValueFactory = _ => 570_000,
        };
        var command = new Command("link", "Time bi link.") { companies, sizes };
        command.SetAction(parsed =>
        {
            var work = parsed.GetValue(CommonOptions.Work)!;
            RunVaried(work, parsed.GetValue(companies));
            Run(work, parsed.GetValue(sizes)!);
        });
        return command;
    }

    /// <summary>On an empty lake, and then on one that has the same month's joins to keep.</summary>
    private static void RunVaried(string work, int companies)
    {
        var month = VariedMonth.In(work, companies);
        Measure($"{companies:N0} companies", month, work);
        var lake = BenchmarkData.Emptied(Path.Join(work, "linked-lake"));
        Measurement.OfBi("run", month, "--lake", lake, "--set", "links=derive");
        Measure("with last month", month, work, lake);
        Directory.Delete(lake, recursive: true);
    }

    private static void Run(string work, int[] sizes)
    {
        foreach (var businesses in sizes)
        {
            var folder = Path.Join(work, $"{businesses}", "without-links");
            var month = Path.Join(folder, SampleMonths.PeriodOf(0));
            if (!Directory.Exists(month))
            {
                SampleMonths.WriteWithoutLinks(
                    Directory.CreateDirectory(folder).FullName,
                    businesses,
                    months: 1,
                    seed: 1
                );
            }

            Measure($"{businesses:N0} businesses", month, work);
        }

        Measure(
            "one postcode",
            Crowded(work, 100_000, n => $"Firm {Word(n)},ZZ1 1AA", n => $"Firm {Word(n)},ZZ1 1AA,"),
            work
        );
        Measure(
            "one name",
            Crowded(work, 50_000, n => $"Oak Stores,{Postcode(n % 9)}", n => $"Oak Stores,{Postcode(n)},"),
            work
        );
        Measure(
            "one crn",
            Crowded(work, 10_000, n => $"Firm {Word(n)},{Postcode(n)}", n => $"Shop {Word(-n)},,1"),
            work
        );
    }

    private static string Word(int number) =>
        Convert.ToHexString(BitConverter.GetBytes(unchecked(number * 506_952_113)));

    private static string Postcode(int number) => $"ZA{1 + (number / 10)} {number % 10}AA";

    /// <param name="company">A name and a postcode.</param>
    /// <param name="trader">The same, and a crn.</param>
    private static string Crowded(string work, int records, Func<int, string> company, Func<int, string> trader)
    {
        const string CompanyHeader =
            "CompanyNumber,CompanyName,RegAddress.PostCode,CompanyStatus,RegAddress.AddressLine1,"
            + "RegAddress.AddressLine2,RegAddress.PostTown,RegAddress.County,RegAddress.Country,SICCode.SicText_1";
        const string VatHeader = "vatref,name1,postcode,crn,deathcode,status,sic92,turnover";

        var numbers = Enumerable.Range(1, records).ToList();
        return new TestDelivery(BenchmarkData.Emptied(Path.Join(work, "crowded")))
            .With("CH/companies.csv", [CompanyHeader, .. numbers.Select(n => $"{n},{company(n)},Active,,,,,,")])
            .With("VAT/vat.csv", [VatHeader, .. numbers.Select(n => $"{n},{trader(n)},0,1,,")]);
    }

    private static void Measure(string name, string month, string work, string? lake = null)
    {
        var links = Path.Join(work, "links.jsonl");
        var run = Measurement.OfBi(
            "link",
            month,
            "--out",
            links,
            "--lake",
            lake ?? Path.Join(work, "no-lake"),
            "--json"
        );
        var largest = File.ReadLines(links).Max(link => link.Count(character => character == '"') / 2) - 3;
        var accuracy = JsonNode.Parse(run.Output)!["linking"]!["accuracy"];
        var measured = accuracy is null ? "" : $"; precision {accuracy["precision"]}, recall {accuracy["recall"]}";
        run.Print(name, $"the largest business has {largest} records{measured}");
    }
}
