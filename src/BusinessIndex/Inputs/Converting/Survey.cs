using System.Security.Cryptography;
using BusinessIndex.Configuration;
using BusinessIndex.Deliveries;
using BusinessIndex.Lakes;
using BusinessIndex.Links;
using BusinessIndex.Lists;
using BusinessIndex.Runs;
using BusinessIndex.Sources;
using BusinessIndex.Text;

namespace BusinessIndex.Converting;

internal sealed record SurveyInput(string RunId, DeliveredFile File)
{
    /// <summary>The file is JSON Lines that this run wrote, and its path is in the lake.</summary>
    public bool IsDerived { get; init; }

    public static SurveyInput OfDerivedLinks(string runId, string lakePath, int number)
    {
        var inLake = new LakeFile(lakePath, Bytes: 0, Version: "", Modified: default);
        var file = new DeliveredFile(Source.Links.Name, $"derived-links-{number}", Folder: "", inLake);
        return new SurveyInput(runId, file) { IsDerived = true };
    }
}

/// <summary>A text and the stretches, at least one, into which its records fall.</summary>
internal sealed record SurveyedText(TextFile File, IReadOnlyList<Stretch> Stretches)
{
    /// <summary>In words that follow its name, where NULs stand in place of a part of it; null if none do.</summary>
    public string? Hole { get; init; }
}

/// <param name="PartNames">The file's name or, for a zip, those of the files in it.</param>
internal sealed record SurveyedFile(
    string Source,
    FileReport Report,
    IReadOnlyList<string> PartNames,
    IReadOnlyList<SurveyedText> Texts,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>The run wrote it, so it is none of the delivery's files.</summary>
    public bool IsDerived { get; init; }

    /// <summary>How messages name those of its texts that are empty, and were passed over.</summary>
    public IReadOnlyList<string> EmptyTexts { get; init; } = [];

    /// <summary>The local authorities' names by their codes, if this file of the postcode directory gives them.</summary>
    public IReadOnlyDictionary<string, string> Authorities { get; init; } = new Dictionary<string, string>();
}

/// <summary>The first pass over a file: its checksum, encoding and header, and where it can be cut.</summary>
internal sealed class Survey(Workspace workspace, string runId, DeliveredFile file, CancellationToken cancel)
{
    public static readonly Step<SurveyInput, SurveyedFile> File = new("SurveyFile", SurveyAsync);

    private readonly ILake _folder = workspace.OpenFolder(file.Folder);
    private readonly long _partitionSize = workspace.Settings.Get(LoadSettings.PartitionSize);
    private readonly List<SurveyedText> _texts = [];
    private readonly List<string> _warnings = [];
    private readonly List<string> _emptyTexts = [];
    private List<string> _partNames = [file.Name];

    private bool IsOfPostcodes => file.Source == Source.Postcodes.Name;

    /// <summary>A zip's name need not say what it holds, so parts can be counted only once every zip is open.</summary>
    public static void RequireEveryPart(IReadOnlyList<SurveyedFile> files)
    {
        var empty = files.GroupBy(one => one.Source).FirstOrDefault(source => source.All(one => one.Texts.Count == 0));
        if (empty is not null)
        {
            throw empty.SelectMany(one => one.EmptyTexts).FirstOrDefault() is { } shown
                ? Empty(shown)
                : BiException.Refused(
                    $"{empty.Key} has only the document {empty.First().Report.Name}. Add the data itself."
                );
        }

        var gaps = files
            .GroupBy(one => one.Source)
            .SelectMany(source => Parts.FindGaps(source.Key, [.. source.SelectMany(one => one.PartNames)]))
            .ToList();
        if (gaps.Count > 0)
        {
            throw BiException.Refused(
                $"{string.Join(' ', gaps)} Add what is missing or remove what does not belong, then run again."
            );
        }
    }

    private static BiException Empty(string shown) =>
        BiException.Refused($"{shown} is empty. Export or upload it again.");

    private static Task<SurveyedFile> SurveyAsync(Workspace workspace, SurveyInput input, CancellationToken cancel) =>
        input.IsDerived
            ? SurveyDerivedAsync(workspace, input.File, cancel)
            : new Survey(workspace, input.RunId, input.File, cancel).RunAsync();

    private static async Task<SurveyedFile> SurveyDerivedAsync(
        Workspace workspace,
        DeliveredFile file,
        CancellationToken cancel
    )
    {
        var text = new TextFile(file.Name, file.Name, Delivered: null, file.File.Path)
        {
            Format = TextFormat.JsonLines,
        };
        await using var stream = await text.OpenAsync(workspace, cancel);
        var scan = new TextScan(workspace.Settings.Get(LoadSettings.PartitionSize));
        await Blocks.ReadAsync(stream, scan.Add, readAhead: false, cancel);
        var stretches = Partitioning.Cut(text, stream, new Stretch(0, stream.Length, 1), scan.Marks);
        var report = new FileReport(file.Name, stream.Length, Sha256: "");
        return new SurveyedFile(file.Source, report, PartNames: [], [new SurveyedText(text, stretches)], Warnings: [])
        {
            IsDerived = true,
        };
    }

    private async Task<SurveyedFile> RunAsync()
    {
        var original = new TextFile(file.Name, _folder.Locate(file.File.Path), file, file.File.Path);
        await using var stream = await OpenAsync(original);
        var isWorkbook = Source.Named(file.Source).TakesWorkbooks && Workbook.IsMeant(stream, file.Name);
        var packaging = isWorkbook ? Package.Zip : Packaging.Of(stream, original.Shown);
        var isDocument = IsOfPostcodes && PostcodeFiles.NamesAuthorities(file.Name);
        var checksum = packaging switch
        {
            Package.None when !isDocument => await ScanPlainAsync(original, stream),
            _ => await _folder.ChecksumAsync(file.File.Path, cancel),
        };
        if (isWorkbook)
        {
            await UnpackWorkbookAsync(original, stream);
        }
        else if (packaging == Package.Parquet)
        {
            await UnpackParquetAsync(original);
        }
        else if (packaging != Package.None && !isDocument)
        {
            await UnpackAsync(original, packaging, stream);
        }

        var authorities = new AuthorityNames(workspace, cancel);
        if (IsOfPostcodes)
        {
            await authorities.AddFromAsync(stream, packaging, original.Shown);
        }

        await original.RequireUnchangedAsync(workspace, cancel);
        var report = new FileReport(file.Name, file.File.Bytes, checksum);
        return new SurveyedFile(file.Source, report, _partNames, _texts, _warnings)
        {
            EmptyTexts = _emptyTexts,
            Authorities = authorities.ByCode,
        };
    }

    /// <summary>Returns the checksum, which the same pass gives.</summary>
    private async Task<string> ScanPlainAsync(TextFile original, Stream stream)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var scan = new TextScan(_partitionSize);
        await Blocks.ReadAsync(stream, Add, readAhead: false, cancel);
        await AddAsync(original, stream, scan);
        return Convert.ToHexStringLower(hash.GetHashAndReset());

        void Add(ReadOnlySpan<byte> block)
        {
            hash.AppendData(block);
            scan.Add(block);
        }
    }

    private async Task<Stream> OpenAsync(TextFile original)
    {
        try
        {
            return await original.OpenAsync(workspace, cancel);
        }
        catch (Exception error) when (error is FileNotFoundException or UnauthorizedAccessException)
        {
            throw BiException.Refused(
                $"{original.Shown} cannot be read. Check that it is there and that this user may read it.",
                error
            );
        }
    }

    private async Task UnpackAsync(TextFile original, Package packaging, Stream stream)
    {
        var mostBytes = workspace.Settings.Get(LoadSettings.MaxUnzipped);
        using var archive = new Archive(
            stream,
            packaging,
            original.Shown,
            mostBytes,
            IsOfPostcodes ? PostcodeFiles.WithRows : null
        );
        if (packaging == Package.Zip)
        {
            _partNames = [.. archive.Entries.Select(entry => Parts.NameOfEntry(file.Name, entry))];
        }

        foreach (var name in IsOfPostcodes ? [] : archive.Companions)
        {
            _warnings.Add($"{file.Source}: {file.Name}/{name} is not a data file, and was ignored.");
        }

        foreach (var (index, entry) in archive.Entries.Index())
        {
            var suffix = archive.Entries.Count > 1 ? "/" + entry : "";
            var text = original with { Name = original.Name + suffix, Shown = original.Shown + suffix };
            await KeepAsync(text, eachBlock => archive.ReadAsync(index, eachBlock, cancel), AddAsync);
        }
    }

    private Task UnpackWorkbookAsync(TextFile original, Stream stream)
    {
        var workbook = new Workbook(stream, original.Shown, workspace.Settings.Get(LoadSettings.MaxUnzipped));
        var headings = SourceFacts.For(file.Source).Columns.SelectMany(column => column.SimpleNames).ToList();
        return KeepAsync(original, WriteAsync, DescribeAsync);

        Task WriteAsync(BlockHandler eachLine)
        {
            workbook.WriteCsv(headings, eachLine, oddity => _warnings.Add($"{file.Source}: {file.Name}: {oddity}."));
            return Task.CompletedTask;
        }
    }

    private async Task UnpackParquetAsync(TextFile original)
    {
        if (file.Source != Source.Links.Name)
        {
            throw BiException.Refused(
                $"{original.Shown} is Parquet, which only the links may be. Send {file.Source} as CSV."
            );
        }

        using var temp = workspace.NewTempFolder(runId);
        var local = await _folder.FetchAsync([file.File.Path], temp, cancel);
        var path = ParquetLinks.ToJsonLines(local[0], original.Shown, workspace.Settings, temp, cancel);
        await using var json = System.IO.File.OpenRead(path);
        await KeepAsync(
            original,
            eachBlock => Blocks.ReadAsync(json, eachBlock, readAhead: false, cancel),
            DescribeAsync
        );
    }

    /// <summary>Writes unpacked text to the lake, from where any machine can read any stretch of it.</summary>
    private async Task KeepAsync(
        TextFile original,
        Func<BlockHandler, Task> unpack,
        Func<TextFile, Stream, TextScan, Task> then
    )
    {
        var text = new TextFile(original.Name, original.Shown, Delivered: null, Layout.NewAttempt(runId, "unpacked"));
        var scan = new TextScan(_partitionSize);
        await workspace.Lake.WriteAsync(text.Path, WriteAsync, cancel);
        await using var stream = await text.OpenAsync(workspace, cancel);
        await then(text, stream, scan);

        Task WriteAsync(Stream target) =>
            unpack(block =>
            {
                target.Write(block);
                scan.Add(block);
            });
    }

    private async Task AddAsync(TextFile text, Stream stream, TextScan scan)
    {
        if (scan.IsBlank && scan.Hole is null)
        {
            PassOver(text);
        }
        else if (Recoding.For(scan, workspace.Settings) is { } recoding)
        {
            await KeepAsync(text, eachBlock => recoding.ReadAsync(stream, eachBlock, cancel), DescribeAsync);
        }
        else
        {
            await DescribeAsync(text, stream, scan);
        }
    }

    /// <summary>
    /// A worker with no rows to write leaves an empty part. But each part of a numbered set has rows.
    /// </summary>
    private void PassOver(TextFile text)
    {
        if (Parts.IsPart(text.Name) || Parts.IsPart(file.Name))
        {
            throw Empty(text.Shown);
        }

        _emptyTexts.Add(text.Shown);
        if (!FileNames.IsWorkersPart(text.Name))
        {
            _warnings.Add($"{file.Source}: {text.Name} is empty, and was ignored.");
        }
    }

    private Task DescribeAsync(TextFile text, Stream stream, TextScan scan)
    {
        _texts.Add(new TextSurvey(file.Source, stream, scan, _warnings).Describe(text));
        return Task.CompletedTask;
    }
}
