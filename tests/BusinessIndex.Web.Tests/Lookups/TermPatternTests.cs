using System.Text.RegularExpressions;
using BusinessIndex.Web.Lookups;

namespace BusinessIndex.Web.Tests.Lookups;

public sealed class TermPatternTests
{
    private static readonly (string Wildcard, string Expression)[] Parts =
    [
        ("*", ".*"),
        ("?", "."),
        ("a", "a"),
        (".", @"\."),
        ("<", "<"),
        (@"\*", @"\*"),
        (@"\?", @"\?"),
        (@"\\", @"\\"),
    ];

    [Fact]
    public void A_wildcard_fits_what_the_same_regular_expression_fits()
    {
        var random = new Random(1);
        var fitting = 0;
        for (var round = 0; round < 3000; round++)
        {
            var parts = random.GetItems(Parts, random.Next(1, 5));
            var wildcard = string.Concat(parts.Select(part => part.Wildcard));
            var pattern = TermPattern.OfWildcard(wildcard, text => text);
            var expression = new Regex($"^{string.Concat(parts.Select(part => part.Expression))}$");
            foreach (var term in Enumerable.Range(0, 30).Select(at => random.GetString(@"aA.<*?\", 1 + (at % 4))))
            {
                var fits =
                    term.StartsWith(pattern.Prefix, StringComparison.Ordinal) && pattern.Fits?.Invoke(term) != false;
                Assert.True(expression.IsMatch(term) == fits, $"{wildcard} on {term}");
                fitting += fits ? 1 : 0;
            }
        }

        Assert.InRange(fitting, 3000, 30_000);
    }
}
