using System.Globalization;
using BusinessIndex.Configuration;
using BusinessIndex.Matching;
using BusinessIndex.Reports;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Framing;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Uploads;

/// <summary>Asks for a list, and says what will be done with it.</summary>
internal static class UploadPage
{
    private const string Title = "Match a list";

    /// <param name="refusal">What was wrong with the list that was just posted.</param>
    public static Task AnswerAsync(Call call, RefusedException? refusal)
    {
        Html body = $"""
            <header class="plainly"><h1>{Title}</h1>
            <p>Bring a list of suppliers, customers or any other businesses. It comes back with each one's number,
            registered name and status beside it.</p>
            {Form(refusal?.Message)}</header>
            <div class="pair">{Needs()}{Answers()}</div>{OtherWays(call)}
            """;
        return Frame.AnswerAsync(call, Title, body, refusal?.Status ?? StatusCodes.Status200OK);
    }

    private static Html Form(string? problem) =>
        $"""
            <form id="upload" method="post" action="{Urls.Match}" enctype="multipart/form-data">
            <p id="problem" class="todo bad" role="alert"{Html.If(problem is null, $" hidden")}>{problem}</p>
            <div class="fields after"><label>Your list, as an Excel workbook or a CSV file
            <input type="file" name="{Upload.Field}" accept=".xlsx,.xlsm,.csv,.tsv,.txt" required
              data-most-bytes="{Upload.MostBytes.ToString(CultureInfo.InvariantCulture)}"
              data-too-large="That file is over {Figures.Bytes(
                Upload.MostBytes
            )}, which is the most that this page takes. {Upload.TooLarge}"></label>
            <label>Give it back as <select name="format"><option value="xlsx">an Excel workbook</option>
            <option value="csv">a CSV file</option></select></label></div>
            <details class="aside after"><summary>Choose the columns yourself</summary>
            <p><small>Give a column's heading or its number, or "none". Those that you leave blank are found for you.</small></p>
            <div class="fields after">{Column("name", "Name")}{Column("postcode", "Postcode")}
            {Column("address", "Address lines, parted by commas")}{Column(
                "reference",
                "Company number or other reference"
            )}</div></details>
            <p class="send after"><button>Match the list</button> <small id="waiting" role="status"></small></p>
            <p class="after"><small>Your list is not kept. It may have up to {Upload.MostRows} rows and {Figures.Bytes(
                Upload.MostBytes
            )}.</small></p>
            </form><script src="{Urls.MatchScript}"></script>
            """;

    private static Html Column(string field, string label) =>
        $"""<label>{label} <input name="{field}" autocomplete="off"></label>""";

    private static Html Needs() =>
        Blocks.Section(
            "needs",
            "What the list needs",
            $"""
            <p>It needs a row for each business, and a column of names or of company numbers.</p>
            <ul class="prose"><li>A postcode or an address tells businesses of one name apart, so keep them in.</li>
            <li>A company number, a UBRN, or a VAT or PAYE reference settles a row.</li>
            <li>Former names, trading names and slips of spelling are allowed for.</li>
            <li>Your own columns come back as they were, and no row is dropped.</li></ul>
            """
        );

    private static Html Answers()
    {
        Html[][] rows =
        [
            [
                MatchedPage.Tag(MatchVerdict.Match),
                $"The business was found. Its UBRN, which is its number in this register, and its details are filled in.",
            ],
            [
                MatchedPage.Tag(MatchVerdict.Possible),
                $"It is one to look at yourself. Up to five candidates are listed, with how likely each is.",
            ],
            [
                MatchedPage.Tag(MatchVerdict.None),
                $"No business is much like it. It may have closed, or not be in this register.",
            ],
        ];
        return Blocks.Section(
            "answers",
            "What comes back",
            Blocks.Table("words codes", "Each row gets a verdict, and the reason for it.", ["Verdict", "Meaning"], rows)
        );
    }

    private static Html OtherWays(Call call) =>
        Blocks.Section(
            "other-ways",
            "Other ways to match",
            $"""
            <p>To settle the possible ones row by row, use OpenRefine, and give it this address as a reconciliation service:</p>
            <samp>{call.Site}{Urls.Reconcile}{Html.If(
                call.Workspace.Settings.Has(ServeSettings.ApiKey),
                $"?key=THE-KEY"
            )}</samp>
            <p class="after">For a list of any length, use the command:</p><samp>bi match suppliers.xlsx --out matched.xlsx</samp>
            """
        );
}
