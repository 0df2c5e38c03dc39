using BusinessIndex.Journals;
using BusinessIndex.Linking;
using BusinessIndex.Reports;

namespace BusinessIndex.Web.Editing;

/// <summary>What an editor can do with a pair. Each choice names its key, which review.js then listens for.</summary>
internal static class PairForms
{
    /// <param name="skipTo">Null if the pair is in no list.</param>
    public static Html Choices(Desk desk, RecordKey one, RecordKey other, string url, string? skipTo)
    {
        Html skip = $"""<a class="button" href="{skipTo}" aria-keyshortcuts="K">Skip {Key("K")}</a>""";
        return $"""
            <form method="post" action="{url}" class="fields after">{desk.Token}
            {Desk.Hidden("one", $"{one}")}{Desk.Hidden("other", $"{other}")}
            <label class="whole">Why, if there is more to say
            <textarea name="why" rows="1" {Desk.ReasonLimit}></textarea></label>
            <div class="verdicts whole">
            <button name="verdict" value="same" aria-keyshortcuts="S">Same {Key("S")}</button>
            <button name="verdict" value="different" aria-keyshortcuts="D">Different {Key("D")}</button>
            {Html.If(skipTo is not null, skip)}</div></form>
            """;
    }

    public static Html Settled(bool areSame) =>
        $"""
            <p class="todo good" role="status">By the journal, these are <b>{(areSame ? "the same" : "different")}</b>.
            To change that, withdraw the ruling.</p>
            """;

    public static Html UndoRuling(Desk desk, RulingLine line, string url) =>
        $"""
            <form method="post" action="{url}" class="undo">{desk.Token}{Desk.Hidden("line", $"{line.Number}")}
            <button class="slight" aria-keyshortcuts="U">Undo {Key("U")}</button>
            <span>You ruled that {line.Describe()}.</span></form>
            """;

    public static Html UndoSkip(string url) =>
        $"""
            <p class="undo"><a class="button" href="{url}" aria-keyshortcuts="U">Undo {Key("U")}</a>
            You skipped a pair.</p>
            """;

    /// <summary>It is hidden until the script has run, since without that the key does nothing.</summary>
    private static Html Key(string key) => $"""<kbd aria-hidden="true" hidden>{key}</kbd>""";
}
