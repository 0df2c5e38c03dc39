using System.CommandLine;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using BusinessIndex.Samples;

namespace BusinessIndex.Benchmark;

/// <summary>
/// Loads sample months with derived links, and counts the UBRNs that moved without cause: a record left them although
/// its true business had the same records as the month before.
/// </summary>
internal static partial class StabilityBenchmark
{
    private const int Months = 12;

    public static Command Command()
    {
        var businesses = new Option<int>("--businesses")
        {
            Description = "In the first month.",
            DefaultValueFactory = _ => 20_000,
        };
        var command = new Command("stability", "Count the UBRNs that move over twelve months of derived links.")
        {
            businesses,
        };
        command.SetAction(parsed => Run(parsed.GetValue(CommonOptions.Work)!, parsed.GetValue(businesses)));
        return command;
    }

    private static void Run(string work, int businesses)
    {
        var folder = Directory.CreateDirectory(BenchmarkData.Emptied(Path.Join(work, "stability"))).FullName;
        var lake = Path.Join(folder, "lake");
        var (allMended, allSpoilt) = (0, 0);
        Month? before = null;
        foreach (var delivery in SampleMonths.WriteWithoutLinks(folder, businesses, Months, seed: 1))
        {
            Measurement.OfBi("run", delivery, "--lake", lake, "--set", "links=derive", "--accept");
            var month = new Month(ReadTruth(SampleMonths.TruthOf(delivery)), ReadUbrns(lake));
            var (mended, spoilt) = before is null ? (0, 0) : CountMoves(before, month);
            Console.WriteLine(
                $"  {Path.GetFileName(delivery)}  {mended + spoilt} moved, {mended} of them to make a business right; {month}"
            );
            allMended += mended;
            allSpoilt += spoilt;
            before = month;
        }

        Console.WriteLine(
            $"  In all, {allMended + allSpoilt} UBRNs moved without cause, {allMended} of them to make a business right."
        );
    }

    private static (int Mended, int Spoilt) CountMoves(Month before, Month now)
    {
        var moved = now
            .Truth.Keys.Where(record =>
                before.Truth.GetValueOrDefault(record) == now.Truth[record] && before.Ubrns[record] != now.Ubrns[record]
            )
            .DistinctBy(record => before.Ubrns[record])
            .ToList();
        var mended = moved.Count(now.IsRight);
        return (mended, moved.Count - mended);
    }

    /// <summary>Each record's true business, as the list of its records.</summary>
    private static Dictionary<string, string> ReadTruth(string file) =>
        File.ReadLines(file)
            .Select(line =>
                JsonNode.Parse(line)!.AsObject().SelectMany(list => list.Value!.AsArray().GetValues<string>()).ToList()
            )
            .SelectMany(records => records.Select(record => (record, string.Join(' ', records))))
            .ToDictionary();

    /// <summary>The extract's first column is the UBRN, and its last three hold the references.</summary>
    private static Dictionary<string, string> ReadUbrns(string lake) =>
        File.ReadLines(Path.Join(lake, "dev/WORKINGDATA/EXTRACT/bi-hmrc.csv"))
            .Skip(1)
            .Select(line => line.Split("\",\""))
            .SelectMany(fields =>
                Reference().Matches(string.Join(' ', fields[^3..])).Select(record => (record.Value, fields[0]))
            )
            .ToDictionary();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Reference();

    private sealed record Month(Dictionary<string, string> Truth, Dictionary<string, string> Ubrns)
    {
        private readonly ILookup<string, string> _records = Ubrns.ToLookup(one => one.Value, one => one.Key);

        /// <summary>Whether the record's business has all its true records, and no other.</summary>
        public bool IsRight(string record) => _records[Ubrns[record]].ToHashSet().SetEquals(Truth[record].Split(' '));

        public override string ToString()
        {
            var mixed = _records.Count(records => records.DistinctBy(record => Truth[record]).Skip(1).Any());
            var split = Truth
                .GroupBy(one => one.Value, one => Ubrns[one.Key])
                .Count(ubrns => ubrns.Distinct().Skip(1).Any());
            return $"of {_records.Count:N0} UBRNs, {mixed} mix businesses; {split} businesses are split";
        }
    }
}
