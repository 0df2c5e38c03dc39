using System.CommandLine;
using BusinessIndex.Configuration;
using BusinessIndex.Lists;

namespace BusinessIndex.Benchmark;

/// <summary>Shows how often bi match is right at each tenth of probability, on lists whose answers are known.</summary>
internal static class Calibration
{
    public static Command Command()
    {
        var lists = new Option<string[]>("--list")
        {
            Description = "A list with its answers. Repeat it to pool several.",
            Required = true,
        };
        var lakes = new Option<string[]>("--lake")
        {
            Description = "The lake to match it in, once for each list.",
            Required = true,
        };
        var answers = new Option<string>("--answers")
        {
            Description =
                "The column with each row's right company number or UBRN, which is blank if it has no business.",
            Required = true,
        };
        var command = new Command("calibrate", "Measure bi match on labelled lists.") { lists, lakes, answers };
        command.Validators.Add(parsed =>
        {
            if (parsed.GetResult(lists)?.Tokens.Count != parsed.GetResult(lakes)?.Tokens.Count)
            {
                parsed.AddError("Give one --lake for each --list.");
            }
        });
        command.SetAction(
            async (parsed, _) =>
            {
                var matched = Path.Join(
                    Directory.CreateDirectory(parsed.GetValue(CommonOptions.Work)!).FullName,
                    "calibration.csv"
                );
                var all = new List<Outcome>();
                foreach (var (list, lake) in parsed.GetValue(lists)!.Zip(parsed.GetValue(lakes)!))
                {
                    var outcomes = await MeasureAsync(
                        ["match", list, "--lake", lake, "--out", matched],
                        parsed.GetValue(answers)!,
                        matched
                    );
                    PrintAccuracy(list, outcomes);
                    all.AddRange(outcomes);
                }

                File.Delete(matched);
                PrintTenths(all);
            }
        );
        return command;
    }

    /// <summary>Matches the list twice: by its answers alone, to learn their UBRNs, and then without any reference.</summary>
    private static async Task<List<Outcome>> MeasureAsync(string[] match, string answers, string matched)
    {
        Measurement.OfBi([.. match, "--name", "none", "--reference", answers]);
        var truths = await ReadAsync(matched);
        Measurement.OfBi([.. match, "--reference", "none"]);
        return [.. (await ReadAsync(matched)).Zip(truths, (given, truth) => given with { Truth = truth.Match })];
    }

    private static async Task<List<Outcome>> ReadAsync(string path)
    {
        using var list = await ListReader.OpenAsync(path, ["MatchVerdict"], Settings.Defaults, default);
        var (ubrn, probability, candidates) = (
            list.Require("MatchUBRN"),
            list.Require("MatchProbability"),
            list.Require("MatchCandidates")
        );
        return await list.ReadAsync(default)
            .Select(row => new Outcome(row.Code(ubrn), row.Number(probability)!.Value, row.Text(candidates) ?? ""))
            .ToListAsync();
    }

    private static void PrintAccuracy(string list, List<Outcome> outcomes)
    {
        double right = outcomes.Count(one => one.Match is not null && one.IsRight);
        double answerable = outcomes.Count(one => one.Truth is not null);
        Console.WriteLine(
            $"{list}: precision {right / outcomes.Count(one => one.Match is not null):0.000}, recall {right / answerable:0.000}, "
                + $"among the candidates {outcomes.Count(one => one.IsOffered) / answerable:0.000}"
        );
    }

    private static void PrintTenths(List<Outcome> outcomes)
    {
        Console.WriteLine(
            "\n| `MatchProbability` | Rows | Their mean | The likeliest candidate is right |\n|---|--:|--:|--:|"
        );
        foreach (
            var tenth in outcomes.GroupBy(one => Math.Floor(one.Probability * 10) / 10).OrderBy(tenth => tenth.Key)
        )
        {
            var (mean, right) = (tenth.Average(one => one.Probability), tenth.Average(one => one.IsRight ? 1 : 0));
            Console.WriteLine(
                $"| {tenth.Key:0.0} to {tenth.Key + 0.1m:0.0} | {tenth.Count():N0} | {mean:0.000} | {right:0.000} |"
            );
        }
    }

    private sealed record Outcome(string? Match, decimal Probability, string Candidates)
    {
        public string? Truth { get; init; }

        public bool IsRight => Truth is not null && Candidates.StartsWith(Truth, StringComparison.Ordinal);

        public bool IsOffered => Truth is not null && Candidates.Contains(Truth, StringComparison.Ordinal);
    }
}
