using System.Globalization;

namespace BusinessIndex.Configuration;

/// <summary>The settings of the linker.</summary>
public static class LinkSettings
{
    internal static readonly Setting<double> Threshold = Probability(
        "link.threshold",
        "0.85",
        least: 0.5,
        "The probability from which two records are linked by their likeness. At 1, none is. Earlier joins under it are judged afresh."
    );

    internal static readonly Setting<double> ReviewFrom = Probability(
        "link.review-from",
        "0.2",
        least: 0,
        "The probability from which a pair that was not linked is listed for review."
    );

    internal static IReadOnlyList<Setting> All { get; } = [Threshold, ReviewFrom];

    private static Setting<double> Probability(string key, string fallback, double least, string description) =>
        new(key, fallback, description, text => ParseProbability(text, least));

    private static double ParseProbability(string text, double least)
    {
        var culture = CultureInfo.InvariantCulture;
        var isNumber = double.TryParse(text.TrimEnd('%', ' '), NumberStyles.AllowDecimalPoint, culture, out var number);
        var probability = text.EndsWith('%') ? number / 100 : number;
        if (!isNumber || !(probability >= least && probability <= 1))
        {
            throw new FormatException($"a probability from {least.ToString(culture)} to 1, such as 0.95 or 95%");
        }

        return probability;
    }
}
