using System.Globalization;
using BusinessIndex.Web.Syntax;

namespace BusinessIndex.Web.Lookups;

/// <summary>The whole numbers from one to another, both included.</summary>
internal readonly record struct NumberRange(long Low, long High)
{
    /// <summary>Null unless it stands for some whole numbers.</summary>
    public static NumberRange? Of(Leaf leaf) =>
        leaf switch
        {
            Words words => Between(Including(words.Text), Including(words.Text)),
            Phrase phrase => Between(Including(phrase.Text), Including(phrase.Text)),
            Between range => Between(range.Low, range.High),
            _ => null,
        };

    /// <summary>A number has no terms of its own: it is looked for among the few that its column has as text.</summary>
    public TermScan ScanOf(string column)
    {
        var range = this;
        return new TermScan($"{column}.keyword", First: "", Last: null, term =>
            Parse(term) is { } number && (long)number >= range.Low && (long)number <= range.High
        );
    }

    /// <summary>Null unless it is a number within 64 bits.</summary>
    private static decimal? Parse(string text)
    {
        var isNumber = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && number is >= long.MinValue and <= long.MaxValue ? number : null;
    }

    private static Bound Including(string value) => new(value, IsIncluded: true);

    private static NumberRange? Between(Bound low, Bound high)
    {
        var from = low.Value is null ? long.MinValue : Parse(low.Value);
        var to = high.Value is null ? long.MaxValue : Parse(high.Value);
        if (from is null || to is null)
        {
            return null;
        }

        var first = low.IsIncluded ? Math.Ceiling(from.Value) : Math.Floor(from.Value) + 1;
        var last = high.IsIncluded ? Math.Floor(to.Value) : Math.Ceiling(to.Value) - 1;
        return first <= last ? new NumberRange((long)first, (long)last) : null;
    }
}
