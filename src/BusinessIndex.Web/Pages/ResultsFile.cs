using BusinessIndex.Lists;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Box;
using BusinessIndex.Web.Searching;
using BusinessIndex.Web.Syntax;

namespace BusinessIndex.Web.Pages;

/// <summary>Every result of a search as a file, best first. It has nothing confidential.</summary>
internal static class ResultsFile
{
    /// <summary>So many are written in the time of a search. More wait their turn among the tables.</summary>
    private const int FewRows = 2000;

    private static readonly string[] Columns =
    [
        .. Entry.ApiColumns.Except(["VatRefs", "PayeRefs"]),
        .. Entry.AddressLines,
    ];

    private static readonly ListFormat Csv = ListFormat.Csv with
    {
        WriteAsync = (table, stream, _) => CsvListWriter.WriteUnmarkedAsync(table, stream),
    };

    public static Task AsCsvAsync(Call call) => AnswerAsync(call, Csv);

    public static Task AsWorkbookAsync(Call call) => AnswerAsync(call, ListFormat.Xlsx);

    private static async Task AnswerAsync(Call call, ListFormat format)
    {
        var form = SearchForm.By(call);
        var found = call.Find(form.Box, form.Selection, FewRows);
        RequireRoom(format, found.Total);
        if (found.Total > FewRows)
        {
            await call.WaitInAsync(WorkQueue.Tables);
            found = call.Find(form.Box, form.Selection, int.MaxValue);
        }

        var reasons = new Reasons(form.Box, quotesOthers: false);
        var rows =
            from hit in found.Best
            let entry = call.Served.Index.EntryAt(hit.Id)
            select (object?[])
                [
                    Wording.Digits(entry.Ubrn),
                    .. Columns.Select(column => entry.Items(column).FirstOrDefault()),
                    reasons.Of(entry, hit.Order),
                ];
        if (found.Total <= FewRows)
        {
            // The turn ends before the answer is sent, so that a slow reader keeps no search waiting.
            rows = [.. rows];
            await call.WaitInAsync(queue: null);
        }

        ListColumn[] columns = [.. Columns.Prepend("UBRN").Append("Why").Select(name => new ListColumn(name))];
        call.Http.Response.Headers[Api.OnsRoutes.TotalHeader] = $"{found.Total}";
        using var deadline = call.LongestAnswer();
        await call.DownloadAsync("businesses", format, new ListTable(columns, rows), deadline.Token);
    }

    private static void RequireRoom(ListFormat format, long rows)
    {
        if (rows > format.MostRows)
        {
            throw new BadQueryException(
                $"A sheet of Excel holds {Figures.Count(format.MostRows)} rows. Download these as CSV, or narrow the search."
            );
        }
    }
}
