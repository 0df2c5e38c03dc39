using System.Text.RegularExpressions;
using BusinessIndex.Linking;
using BusinessIndex.Queries;
using BusinessIndex.Reports;
using BusinessIndex.Web.Pages;

namespace BusinessIndex.Web.Editing;

/// <summary>Two records and the businesses that have them, with the words in which they differ marked.</summary>
internal sealed partial class SideBySide(SideBySide.Side one, SideBySide.Side other)
{
    /// <summary>Why the linker joined the two, if it joined them directly.</summary>
    public string? Evidence => EvidenceOf(one, other) ?? EvidenceOf(other, one);

    public static async Task<SideBySide> ReadAsync(Desk desk, RecordKey one, RecordKey other)
    {
        var shelf = desk.Call.Served.Shelf;
        var release = desk.Current.Release;
        var cancel = desk.Call.Cancel;
        var references = new[] { one, other }.ToLookup(key => key.Source, key => key.Reference);
        var records = await SourceRecords.ReadAsync(shelf, release, kind => references[kind], cancel);
        return new SideBySide(await SideOfAsync(one), await SideOfAsync(other));

        async Task<Side> SideOfAsync(RecordKey key)
        {
            var reading = new Reading(key.Source, key.Reference);
            var explanation = await Explainer.FindAsync(shelf, desk.Current, [reading], cancel);
            var fields = records.FieldsOf(key.Source, key.Reference, release.Period!) ?? [];
            return new Side(key, fields, explanation?.Businesses[0]);
        }
    }

    /// <param name="reasons">The linker's, if it has any.</param>
    public Html Render(string? reasons)
    {
        Html[]?[] rows =
        [
            Compared("BusinessName"),
            Compared("TradingStyle"),
            Compared("FormerNames"),
            Compared("Address", side => side.Address),
            Compared("PostCode"),
            Compared("IndustryCode"),
            Compared("LegalStatus"),
            Compared("TradingStatus"),
            [$"Business", BusinessOf(one), BusinessOf(other)],
        ];
        var areJoined = one.Business is not null && one.Business.Ubrn == other.Business?.Ubrn;
        string[] headings = ["Field", one.Title, other.Title];
        return $"""
            <p class="reasons">Today they are <b>{(areJoined ? "one business" : "apart")}</b>.
            {Html.If(reasons is not null, $"The linker's reasons: {reasons}.")}</p>
            {Blocks.Table("words sides", "The words that differ are marked", headings, rows.OfType<Html[]>())}
            """;
    }

    private static string? EvidenceOf(Side record, Side partner) =>
        record
            .Business?.Evidence.FirstOrDefault(join => join.Key == $"{record.Key}" && join.OtherKey == $"{partner.Key}")
            ?.Words;

    private static Html BusinessOf(Side side)
    {
        if (side.Business is not { } business)
        {
            return $"none";
        }

        // A month that release 1.1 loaded has only the bands.
        var jobs = (long?)business.Entry?["Jobs"] is { } count
            ? Figures.Count(count, "job")
            : MeaningOf("EmploymentBands");
        var turnover = (long?)business.Entry?["TurnoverThousands"] is { } thousands
            ? $"£{Figures.Count(thousands)}k"
            : MeaningOf("Turnover");
        string?[] sizes =
        [
            Figures.Count(business.Links.Count, "record"),
            jobs,
            turnover is null ? null : $"turnover {turnover}",
        ];
        var size = string.Join(" · ", sizes.OfType<string>());
        return $"{Wording.Link(business.Ubrn, business.Name)}<small>{size}</small>";

        string? MeaningOf(string band) => Codes.Meaning(band, (string?)business.Entry?[band]);
    }

    /// <summary>Nothing is marked against a blank, which is no difference.</summary>
    private static Html Marked(string? text, string? against)
    {
        var shared = Words().Split(against ?? text ?? "").ToHashSet(StringComparer.OrdinalIgnoreCase);
        return Html.Each(Words().Split(text ?? ""), part =>
            shared.Contains(part) || !Words().IsMatch(part) ? (Html)$"{part}" : $"<mark>{part}</mark>"
        );
    }

    [GeneratedRegex(@"(\w+)")]
    private static partial Regex Words();

    private Html[]? Compared(string column) =>
        Compared(Wording.Column(column), side =>
            side.Fields.GetValueOrDefault(column) is { } value ? Wording.Value(column, value) : null
        );

    private Html[]? Compared(string label, Func<Side, string?> textOf) =>
        (textOf(one), textOf(other)) is (var left, var right) and not (null, null)
            ? [$"{label}", Marked(left, against: right), Marked(right, against: left)]
            : null;

    /// <param name="Fields">What the record would give an entry by itself; none if it was not delivered.</param>
    internal sealed record Side(RecordKey Key, Dictionary<string, string?> Fields, Business? Business)
    {
        public string Title => $"{Wording.Source(Key.Source)} {Key.Reference}";

        public string? Address => Lines.Any() ? string.Join(", ", Lines) : null;

        private IEnumerable<string> Lines =>
            Enumerable.Range(1, 5).Select(line => Fields.GetValueOrDefault($"Address{line}")).OfType<string>();
    }
}
