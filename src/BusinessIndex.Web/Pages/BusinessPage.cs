using BusinessIndex.Journals;
using BusinessIndex.Queries;
using BusinessIndex.Reports;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Framing;

namespace BusinessIndex.Web.Pages;

/// <summary>One business, live or retired: what bi show says of it.</summary>
internal static class BusinessPage
{
    private const int MostRecordsNamed = 3;

    public static async Task AnswerAsync(Call call)
    {
        var served = call.Served;
        var explanation = await served.ExplainAsync(Reading.Of($"ubrn:{call.Route("ubrn")}"), call.Cancel)
            ?? throw RefusedException.NotFound("No business, live or retired, has that UBRN.");
        var business = explanation.Businesses[0];
        var others = business.History.Select(happened => happened.Other).OfType<long>();
        var names = await LastNames.ReadAsync(served.Shelf, served.Current.Pointer, others, call.Cancel);

        var mayEdit = call.Visitor!.IsEditor && business.Entry is not null;
        Html body = $"""
            {Heading(business, explanation, mayEdit)}{Fields(business, explanation)}{Decisions(business)}
            {new MergesAndSplits(business).Render(names)}
            <div class="pair">{Records(business, mayEdit)}{Timeline.Render(business, names)}</div>
            """;
        call.SayRelease(explanation.RunId);
        await Frame.AnswerAsync(call, Wording.Name(business.Name), body);
    }

    private static Html Heading(Business business, Explanation explanation, bool mayEdit)
    {
        var isLive = business.Status == Business.Live;
        var waiting = business.Journal.Count(line => line.State == ListedLine.Waiting);
        Html toCome = $"""
            <p class="todo warn"><a href="#decisions">{Figures.Count(waiting, "decision")}</a> on this business
            {(waiting == 1 ? "is" : "are")} waiting for the next run.</p>
            """;
        Html damage = $"""<p class="todo bad">{explanation.JournalDamage}</p>""";
        Html correct = $"""<p class="after"><a href="{Urls.Correction(business.Ubrn)}">Correct this</a></p>""";
        return $"""
            <header class="{(isLive ? "plainly" : "warn")}"><p class="eyebrow">UBRN {Wording.Digits(business.Ubrn)}</p>
            <h1>{Wording.Name(business.Name)}</h1>{Standing(business, explanation)}
            {Html.If(waiting > 0, toCome)}{Html.If(explanation.JournalDamage is not null, damage)}
            {Html.If(mayEdit, correct)}</header>
            """;
    }

    private static Html Standing(Business business, Explanation explanation)
    {
        var month = Blocks.Month(explanation.Period);
        if (business.Status != Business.Live)
        {
            return $"""<p class="todo">This UBRN is retired. {Wording.Fate(business, explanation.Businesses)}</p>""";
        }

        if (business.Entry is null)
        {
            return $"<p>Live in {month}, without an entry: none of its references has a record.</p>";
        }

        return $"<p>In the register of {month}. {Wording.StatusTag((string?)business.Entry["TradingStatus"])}</p>";
    }

    private static Html Fields(Business business, Explanation explanation)
    {
        var rows = explanation.FieldsWorthShowing(business).Select(RowOf).ToList();
        var section = business.Entry is null
            ? Blocks.Section(
                "entry",
                "Its last values",
                Blocks.Table(
                    "words stack",
                    "As the register last had them",
                    ["Field", "Value"],
                    rows.Select(row => row[..2])
                )
            )
            : Blocks.Section(
                "entry",
                "Entry",
                Blocks.Table("words stack", "Each field, and the record that gave it", ["Field", "Value", "From"], rows)
            );
        return Html.If(rows.Count > 0, section);

        static Html[] RowOf(ExplainedField field) =>
            [$"{Wording.Column(field.Column)}", $"{Wording.Value(field.Column, field.Value)}", SourceOf(field)];
    }

    private static Html SourceOf(ExplainedField field) =>
        field switch
        {
            { Correction: { } line } => $"""
                <small>Corrected by {line.By}: {line.Why}</small>
                <small>The sources give: {Wording.Value(field.Column, line.SourceValue)}</small>
                """,
            { Value: null } => Html.None,
            { From: [] } => $"<small>The default, as no record has one</small>",
            { From.Count: > MostRecordsNamed } => $"<small>The sum of {field.From.Count} records</small>",
            _ => Html.Each(field.From, record => $"<small>{NameOf(record)}: {PlaceOf(record)}</small>"),
        };

    private static Html Decisions(Business business)
    {
        var items = Html.Each(business.Journal, line => $"<li>{JournalLines.Render(line)}</li>");
        return Html.If(
            business.Journal.Count > 0,
            Blocks.Section("decisions", "What people decided", $"""<ul class="hits">{items}</ul>""")
        );
    }

    private static Html Records(Business business, bool mayEdit)
    {
        var isLive = business.Status == Business.Live;
        var items = Html.Each(business.Links, record => $"""
                <li><b>{NameOf(record)}</b>{Html.If(isLive, $"<small>{PlaceOf(record)}</small>")}
                {Html.If(record.Address is not null, $"<p>{record.Address}</p>")}
                {Html.Each(business.Evidence.Where(one => one.IsAbout(record)), Reason)}
                {Html.If(mayEdit, Challenges(business, record))}</li>
                """);
        var isDelivered = isLive && business.Links.Count > 1 && business.Evidence.Count == 0;
        Html note = $"""<p class="note">The month's links put these together, and give no reason.</p>""";
        Html body = $"""{Html.If(isDelivered, note)}<ul class="hits">{items}</ul>""";
        return Blocks.Section("records", isLive ? "Records" : "Its last records", body);
    }

    /// <summary>A way to rule on each of a record's joins or, if the links give none, on it and the first record.</summary>
    private static Html Challenges(Business business, SourceRecord record)
    {
        var joined = business.Evidence.Where(one => one.IsAbout(record)).Select(one => one.OtherKey);
        var first = business.Links.Take(1).Except([record]).Select(one => one.Key);
        return Html.Each(business.Evidence.Count > 0 ? joined : first, partner =>
            $"""<p><a href="{Urls.Pair(record.Key, partner)}">These are not one business</a></p>"""
        );
    }

    private static Html Reason(LinkEvidence evidence) =>
        $"<p>Linked to {Wording.Source(evidence.OtherSource)} {evidence.OtherReference}: {evidence.Words}</p>";

    private static string NameOf(SourceRecord record) => $"{Wording.Source(record.Source)} {record.Reference}";

    private static string PlaceOf(SourceRecord record) =>
        record.File is null ? "No record was delivered" : $"{record.File}, line {record.Line}";
}
