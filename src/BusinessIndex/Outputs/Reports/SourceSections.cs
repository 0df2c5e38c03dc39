using System.Globalization;
using BusinessIndex.Runs;
using static BusinessIndex.Reports.Blocks;

namespace BusinessIndex.Reports;

/// <summary>What was delivered, and what became of its rows.</summary>
internal static class SourceSections
{
    private const int MostFiles = 20;
    private const int MostCharacters = 240;

    public static Html Rows(RunReport run, RunReport? before)
    {
        if (run.Sources.Values.All(source => source.Read == 0))
        {
            return Html.None;
        }

        string[] comparison = before is null ? [] : [$"On {ShortMonth(before.Period)}"];
        string[] headings = ["Source", "Read", "Rejected", "Duplicates", "Loaded", .. comparison];
        var delivered = run.Sources.Where(source => source.Value.Files.Count > 0);
        var rows = delivered.Select(source => Row(source.Key, source.Value));
        var table = Table("stack", "Every row read is rejected, a duplicate, or loaded", headings, rows);
        return Section("sources", "Rows in and out", table);

        Html[] Row(string name, SourceReport source)
        {
            var last = before?.Sources.GetValueOrDefault(name);
            var growth = last is { Files.Count: > 0 } ? Growth(source.Loaded, last.Loaded) : "new";
            Html[] cells =
            [
                $"{NameOf(name)}",
                $"{source.Read}",
                $"{source.Rejected}",
                $"{source.Duplicates}",
                $"<b>{source.Loaded}</b>",
                $"{growth}",
            ];
            return cells[..headings.Length];
        }
    }

    public static Html Rejects(RunReport run)
    {
        if (run.Rejects.Count == 0)
        {
            return Html.None;
        }

        var note = Note(
            "rejects.csv has them all. "
                + "The examples quote delivered rows, so send this page only to people who may see the data."
        );
        var reasons = Html.Each(run.Rejects.OrderByDescending(group => group.Count), Reason);
        return Section("rejects", "Rows set aside", Html.Join(note, reasons));
    }

    public static Html Files(RunReport run)
    {
        var all = run.Sources.Values.Sum(source => source.Files.Count);
        if (all == 0)
        {
            return Html.None;
        }

        var rows = run
            .Sources.SelectMany(
                source => source.Value.Files.Take(MostFiles),
                (source, file) => FileRow(source.Key, file)
            )
            .ToList();
        var caption =
            all > rows.Count
                ? $"{rows.Count} of {Figures.Count(all, "file")}; run.json lists them all"
                : $"{Figures.Count(all, "file")}, in delivery order";
        return Section("files", "Files", Table("stack files", caption, ["File", "Size", "SHA-256"], rows));
    }

    private static Html[] FileRow(string source, FileReport file) =>
        [Label(file.Name, NameOf(source)), $"{Figures.Bytes(file.Bytes)}", $"<code>{file.Sha256}</code>"];

    private static Html Reason(RejectGroup group) =>
        $"""
            <div class="reason">
            <h3>{NameOf(group.Source)}: {group.Reason} <span class="tag">{Figures.Count(group.Count, "row")}</span></h3>
            <ul>{Html.Each(group.Examples, Example)}</ul></div>
            """;

    private static Html Example(RejectExample example)
    {
        var line = example.Line.ToString(CultureInfo.InvariantCulture);
        var detail = example.Detail.Length > 0 ? $": {Clip(example.Detail)}" : "";
        var text = Html.If(example.Text.Length > 0, $"<samp>{Clip(example.Text)}</samp>");
        return $"<li>{example.File}, line {line}{detail} {text}</li>";
    }

    private static string Clip(string text) => text.Length > MostCharacters ? text[..MostCharacters] + "…" : text;

    private static string NameOf(string source) =>
        source switch
        {
            "CH" => "Companies House",
            "LINKS" => "Links",
            "LOOKUPS" => "Industry lookup",
            "POSTCODES" => "Postcode directory",
            "DECISIONS" => "Rulings",
            _ => source,
        };
}
