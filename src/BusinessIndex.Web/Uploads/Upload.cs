using BusinessIndex.Configuration;
using BusinessIndex.Deliveries;
using BusinessIndex.Lists;
using BusinessIndex.Matching;
using BusinessIndex.Web.Answering;
using Microsoft.AspNetCore.Http;

namespace BusinessIndex.Web.Uploads;

/// <summary>A list that somebody posted. It is confidential, so nothing of it outlasts the request or reaches a log.</summary>
internal sealed class Upload(IFormCollection form, IFormFile file)
{
    public const string Field = "list";
    public const int MostBytes = 10 << 20;
    public const int MostRows = 20_000;

    /// <summary>With room for the form around the file.</summary>
    public const int MostPosted = MostBytes + (64 << 10);

    private const int MostUnzipped = 50 << 20;
    private const int MostColumns = 200;

    public const string TooLarge = "Split it, or give it to the command 'bi match', which has no limit.";

    public string Name { get; } = Path.GetFileName(file.FileName.Replace('\\', '/'));

    /// <summary>A workbook, unless CSV is asked for: Excel spoils the UBRNs of a CSV file.</summary>
    public ListFormat Format => form["format"] == "csv" ? ListFormat.Csv : ListFormat.Xlsx;

    public string NameOfAnswer => $"{Path.GetFileNameWithoutExtension(Name)}-matched{Format.Extension}";

    public NamedColumns Columns =>
        new(
            Named("name").FirstOrDefault(),
            Named("postcode").FirstOrDefault(),
            Several("address"),
            Several("reference")
        );

    public static async Task<Upload> ReadAsync(Call call, CancellationToken cancel)
    {
        var form = await call.FormAsync(cancel);
        return form.Files[Field] is { FileName: not "" } file
            ? new Upload(form, file)
            : throw BiException.Usage(
                $"No file came. Choose one, which a program must post as the form's field '{Field}'."
            );
    }

    public async Task<ListReader> OpenAsync(Settings settings, CancellationToken cancel)
    {
        // The form's own stream throws the wrong kind of error when a short file is tried as a zip.
        using var content = new MemoryStream();
        await file.CopyToAsync(content, cancel);
        content.Position = 0;
        if (!Workbook.IsMeant(content, Name) && Packaging.Of(content, Name) == Package.Parquet)
        {
            // A few bytes of it can stand for any number of rows, and are read whole.
            throw BiException.Refused(
                $"{Name} is a Parquet file. This page takes .xlsx and CSV, and 'bi match' takes all three."
            );
        }

        var bounded = settings.With(LoadSettings.MaxUnzipped.Key, $"{MostUnzipped >> 20}MB");
        try
        {
            return await ListReader.OpenAsync(content, Name, Columns.Headings, bounded, cancel);
        }
        catch (BiException refusal)
            when (refusal.Message.Contains(LoadSettings.MaxUnzipped.Key, StringComparison.Ordinal))
        {
            throw Beyond($"unzips to more than {Figures.Bytes(MostUnzipped)}");
        }
    }

    /// <summary>Blank rows count, since they go back out too.</summary>
    public async Task RequireWithinLimitsAsync(ListReader list, CancellationToken cancel)
    {
        if (list.Headings.Count > MostColumns)
        {
            throw Beyond($"has more than {MostColumns} columns");
        }

        if (list.RowCount > MostRows || await list.ReadWholeAsync(cancel).Skip(MostRows).AnyAsync(cancel))
        {
            throw Beyond($"has more than {Figures.Count(MostRows)} rows");
        }
    }

    private RefusedException Beyond(string limit) =>
        new(
            StatusCodes.Status413PayloadTooLarge,
            $"{Name} {limit}, which is the most that this page takes. {TooLarge}"
        );

    private IEnumerable<string> Named(string field) =>
        form[field].Select(value => value?.Trim() ?? "").Where(value => value != "");

    private string[] Several(string field) =>
        [
            .. Named(field)
                .SelectMany(value =>
                    value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                ),
        ];
}
