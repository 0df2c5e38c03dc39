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

        Html body = $"""
            {Heading(business, explanation)}{Fields(business, explanation)}{new Relatives(business).Render(names)}
            <div class="pair">{Records(business)}{Timeline.Render(business, names)}</div>
            """;
        call.SayRelease(explanation.RunId);
        await Frame.AnswerAsync(call, Wording.Name(business.Name), body);
    }

    private static Html Heading(Business business, Explanation explanation)
    {
        var isLive = business.Status == Business.Live;
        return $"""
            <header class="{(isLive ? "plainly" : "warn")}"><p class="eyebrow">UBRN {Wording.Digits(business.Ubrn)}</p>
            <h1>{Wording.Name(business.Name)}</h1>{Standing(business, explanation)}</header>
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
            { Value: null } => Html.None,
            { From: [] } => $"<small>The default, as no record has one</small>",
            { From.Count: > MostRecordsNamed } => $"<small>The sum of {field.From.Count} records</small>",
            _ => Html.Each(field.From, record => $"<small>{NameOf(record)}: {PlaceOf(record)}</small>"),
        };

    private static Html Records(Business business)
    {
        var isLive = business.Status == Business.Live;
        var items = Html.Each(business.Links, record => $"""
                <li><b>{NameOf(record)}</b>{Html.If(isLive, $"<small>{PlaceOf(record)}</small>")}
                {Html.If(record.Address is not null, $"<p>{record.Address}</p>")}
                {Html.Each(business.Evidence.Where(one => one.IsAbout(record)), Reason)}</li>
                """);
        var isDelivered = isLive && business.Links.Count > 1 && business.Evidence.Count == 0;
        Html note = $"""<p class="note">The month's links put these together, and give no reason.</p>""";
        Html body = $"""{Html.If(isDelivered, note)}<ul class="hits">{items}</ul>""";
        return Blocks.Section("records", isLive ? "Records" : "Its last records", body);
    }

    private static Html Reason(LinkEvidence evidence) =>
        $"<p>Linked to {Wording.Source(evidence.OtherSource)} {evidence.OtherReference}: {evidence.Words}</p>";

    private static string NameOf(SourceRecord record) => $"{Wording.Source(record.Source)} {record.Reference}";

    private static string PlaceOf(SourceRecord record) =>
        record.File is null ? "No record was delivered" : $"{record.File}, line {record.Line}";
}
