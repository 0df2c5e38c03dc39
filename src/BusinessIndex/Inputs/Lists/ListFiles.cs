using BusinessIndex.Configuration;
using BusinessIndex.Deliveries;
using BusinessIndex.Lakes;
using BusinessIndex.Text;

namespace BusinessIndex.Lists;

/// <summary>Opens one list by what its bytes are, and owns the streams and unpacked copies that this takes.</summary>
internal sealed class ListFiles(string name, Settings settings, CancellationToken cancel) : IDisposable
{
    private readonly List<Stream> _streams = [];
    private TempFolder? _temp;

    private long MostBytes => settings.Get(LoadSettings.MaxUnzipped);

    public static BiException Empty(string shown) =>
        BiException.Refused($"{shown} is empty. Check that it is the right file, and save it again.");

    /// <summary>A pipe is copied, since a list is read more than once.</summary>
    public async Task<Stream> OpenFileAsync(string path)
    {
        if (!File.Exists(path))
        {
            var fault = Directory.Exists(path) ? "is a folder" : "does not exist";
            throw BiException.Usage($"'{path}' {fault}. Name a .csv, .xlsx or .parquet file.");
        }

        // Excel keeps a file that it shows open for writing.
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        _streams.Add(file);
        return file.CanSeek ? file : await CopyAsync(file);
    }

    public async Task<Stream> CopyAsync(Stream content)
    {
        var copy = NewFile();
        await content.CopyToAsync(copy, cancel);
        copy.Position = 0;
        return copy;
    }

    public async Task<RawList> ReadAsync(Stream stream, IReadOnlyList<string> expected)
    {
        if (Workbook.IsMeant(stream, name))
        {
            return new Workbook(stream, name, MostBytes).Open(expected);
        }

        var package = Packaging.Of(stream, name);
        if (package == Package.Parquet)
        {
            return await ParquetList.OpenAsync(stream, name, cancel);
        }

        var text = package == Package.None ? stream : await UnpackAsync(stream, package);
        var scan = await ScanAsync(text);
        if (Recoding.For(scan, settings) is { } recoding)
        {
            var recoded = NewFile();
            await recoding.ReadAsync(text, recoded.Write, cancel);
            return CsvList.Open(recoded, name, await ScanAsync(recoded), expected);
        }

        return CsvList.Open(text, name, scan, expected);
    }

    public void Dispose()
    {
        _streams.ForEach(stream => stream.Dispose());
        _temp?.Dispose();
    }

    private async Task<Stream> UnpackAsync(Stream stream, Package package)
    {
        using var archive = new Archive(stream, package, name, MostBytes);
        if (archive.Entries.Count > 1)
        {
            throw BiException.Refused($"{name} holds several files. Unzip it, and name the one that is the list.");
        }

        var unpacked = NewFile();
        await archive.ReadAsync(0, unpacked.Write, cancel);
        return unpacked;
    }

    private async Task<TextScan> ScanAsync(Stream text)
    {
        var scan = new TextScan(markEvery: long.MaxValue);
        text.Position = 0;
        await Blocks.ReadAsync(text, scan.Add, readAhead: false, cancel);
        return scan;
    }

    private FileStream NewFile()
    {
        _temp ??= new TempFolder(settings.Get(LoadSettings.TempFolder));
        var file = new FileStream(_temp.NewPath(), FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete);
        _streams.Add(file);

        // The file now lasts only while it is open, so not even a crash leaves a confidential list behind.
        File.Delete(file.Name);
        return file;
    }
}
