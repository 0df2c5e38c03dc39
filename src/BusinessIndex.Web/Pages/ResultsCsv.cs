using BusinessIndex.Tables;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Searching;
using BusinessIndex.Web.Syntax;

namespace BusinessIndex.Web.Pages;

/// <summary>The hits of a search as a file. Like every search result, it has no tax references.</summary>
internal static class ResultsCsv
{
    private static readonly string[] Columns = [.. Entry.Columns.Except(["VatRefs", "PayeRefs"])];

    public static async Task AnswerAsync(Call call)
    {
        var hits = (await SearchForm.By(call).FindAsync(call, offset: 0, QueryLimits.Window)).Hits;
        using var content = new MemoryStream();
        var csv = new CsvWriter(content);
        csv.WriteRow(["UBRN", .. Columns]);
        foreach (var entry in hits.Entries)
        {
            csv.WriteRow([Wording.Digits(entry.Ubrn), .. Columns.Select(column => entry[column])]);
        }

        csv.Flush();

        var isCut = hits.Entries.Count < hits.Total;
        var name = isCut ? $"businesses-first-{hits.Entries.Count}-of-{hits.Total}.csv" : "businesses.csv";
        var response = call.Http.Response;
        call.SayRelease(hits.RunId);
        response.Headers[Api.OnsRoutes.TotalHeader] = $"{hits.Total}";
        response.Headers.ContentDisposition = $"attachment; filename={name}";
        await call.SendAsync(content.ToArray(), "text/csv");
    }
}
