using BusinessIndex.Entries;
using BusinessIndex.Journals;
using BusinessIndex.Queries;
using BusinessIndex.Reports;
using BusinessIndex.Web.Framing;
using BusinessIndex.Web.Pages;

namespace BusinessIndex.Web.Editing;

/// <summary>A business's fields as a form. Each one that is changed becomes a correction.</summary>
internal static class CorrectionPage
{
    public static async Task ShowAsync(Desk desk)
    {
        var business = await FindAsync(desk);
        var journal = await desk.ReadJournalAsync();
        var fields = Html.Each(EntrySchema.MayBeCorrected, field =>
            Labelled(desk, field, business.SourceValueOf(field.Name), journal.CorrectionOf(business.Ubrn, field.Name))
        );
        Html form = $"""
            <form method="post" action="{Urls.Correction(business.Ubrn)}">{desk.Token}<div class="fields">{fields}
            <label class="whole">Why? Every reader of this business will see it.
            <input name="why" value="{desk.Posted("why")}" required {Desk.ReasonLimit}></label></div>
            <p class="after"><button>Save the correction</button></p></form>
            """;
        Html body = $"""
            <p class="trail">{Wording.LinkWithUbrn(business.Ubrn, business.Name)}</p>
            <header class="plainly"><h1>Correct {Wording.Name(business.Name)}</h1>
            <p>Change what is wrong. From the next run your value replaces the sources' in every output,
            HMRC's extracts included.</p>
            {desk.Refusal}</header>{Blocks.Section("fields", "Its fields", form)}
            """;
        await desk.ShowAsync($"Correct {Wording.Name(business.Name)}", body);
    }

    /// <summary>Compares with what the form showed, and not with the entry, which a run or a colleague may have changed since.</summary>
    public static async Task SaveAsync(Desk desk)
    {
        var business = await FindAsync(desk);
        var changed = EntrySchema
            .MayBeCorrected.Where(field =>
                desk.Posted(field.Name) is { } typed && typed.Trim() != desk.Posted(ShownName(field))?.Trim()
            )
            .ToDictionary(field => field, field => desk.Posted(field.Name)!);
        await desk.SaveAsync(
            () =>
                changed.Count > 0
                    ? desk.Editor.CorrectAsync(business, changed, desk.Because(desk.Posted("why")))
                    : throw BiException.Usage("No field was changed."),
            Urls.Business(business.Ubrn),
            ShowAsync
        );
    }

    private static Task<Business> FindAsync(Desk desk) => desk.Editor.FindEntryAsync(desk.Call.Route("ubrn")!);

    private static string ShownName(EntryField field) => $"shown-{field.Name}";

    private static Html Labelled(Desk desk, EntryField field, string? sourceValue, Correction? correction)
    {
        // A box drops line ends, which would otherwise pass for a change.
        var standing = (correction?.Value ?? sourceValue ?? "").ReplaceLineEndings(" ");
        var shown = desk.Posted(ShownName(field)) ?? standing;
        Html note = $"<small>This is a correction. The sources give {sourceValue ?? "none"}</small>";
        return $"""
            <label>{field.Label}{Input(field, desk.Posted(field.Name) ?? shown)}
            {Html.If(correction is not null, note)}{Desk.Hidden(ShownName(field), shown)}</label>
            """;
    }

    private static Html Input(EntryField field, string value)
    {
        if (field.Correctable!.Choices is not [_, ..] choices)
        {
            return $"""<input name="{field.Name}" value="{value}" autocomplete="off">""";
        }

        return $"""<select name="{field.Name}">{Html.Each(choices.Union([value]), Option)}</select>""";

        Html Option(string code)
        {
            var words = Wording.Value(field.Name, code == "" ? null : code);
            return $"""<option value="{code}"{Html.If(code == value, $" selected")}>{words}</option>""";
        }
    }
}
