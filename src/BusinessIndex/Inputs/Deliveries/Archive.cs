using System.IO.Compression;
using System.IO.Hashing;
using BusinessIndex.Text;

namespace BusinessIndex.Deliveries;

/// <summary>Unpacks the texts of a zip, a gzip or a UTF-16 file as UTF-8, checking that each is whole.</summary>
internal sealed class Archive : IDisposable
{
    private const long AlwaysAllowedBytes = 64 << 20;
    private readonly Stream _stream;
    private readonly Package _package;
    private readonly string _shown;
    private readonly long _mostBytes;
    private readonly long _packedBytes;
    private readonly ZipArchive? _zip;
    private readonly List<ZipArchiveEntry> _entries = [];
    private long _unpacked;

    /// <param name="choose">Picks the entries of a zip to read. Without it, they are its data files.</param>
    public Archive(
        Stream stream,
        Package package,
        string shown,
        long mostBytes,
        Func<IReadOnlyList<string>, IEnumerable<string>>? choose = null
    )
    {
        _stream = stream;
        _package = package;
        _shown = shown;
        _mostBytes = mostBytes;
        _packedBytes = stream.Length;
        if (package == Package.Zip)
        {
            try
            {
                _zip = new ZipArchive(new BufferedStream(stream, 1 << 18), ZipArchiveMode.Read, leaveOpen: true);
                _entries = DataEntries(_zip, choose);
            }
            catch (InvalidDataException error)
            {
                throw Damaged(error);
            }
        }

        Entries = _zip is null ? [""] : [.. _entries.Select(NameOf)];
    }

    public IReadOnlyList<string> Entries { get; }

    /// <summary>The notes, checksums and backups in a zip.</summary>
    public IEnumerable<string> Companions =>
        _zip is null ? [] : FilesOf(_zip).Select(NameOf).Where(FileNames.IsCompanion);

    public async Task ReadAsync(int index, BlockHandler eachBlock, CancellationToken cancel)
    {
        var entry = _zip is null ? null : _entries[index];
        var shown = entry is null ? _shown : $"{_shown}/{NameOf(entry)}";
        var crc = new Crc32();
        var before = _unpacked;
        Transcoder? transcoder = null;
        try
        {
            await using var content = entry is null ? OpenGzip() : Open(entry);
            await Blocks.ReadAsync(content ?? _stream, Unpack, readAhead: true, cancel);
        }
        catch (InvalidDataException error)
        {
            throw Damaged(error);
        }

        if (!IsWhole(entry, crc))
        {
            throw Damaged(cause: null);
        }

        void Unpack(ReadOnlySpan<byte> block)
        {
            if (_unpacked == before)
            {
                transcoder = TranscoderFor(block, shown);
            }

            Count(block.Length);
            crc.Append(block);
            eachBlock(transcoder is null ? block : transcoder.ToUtf8(block));
        }
    }

    /// <summary>Reads every part that a library is about to read, since .NET would not notice damage in one.</summary>
    public void RequireWhole()
    {
        foreach (var entry in _entries)
        {
            var crc = new Crc32();
            try
            {
                using var content = Open(entry);
                crc.Append(content);
            }
            catch (InvalidDataException error)
            {
                throw Damaged(error);
            }

            if (!IsWhole(entry, crc))
            {
                throw Damaged(cause: null);
            }
        }
    }

    public void Dispose() => _zip?.Dispose();

    // Windows PowerShell parts folders with backslashes.
    private static string NameOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');

    private static IEnumerable<ZipArchiveEntry> FilesOf(ZipArchive zip) =>
        zip.Entries.Where(entry =>
            NameOf(entry) is [.., not '/'] name && !FileNames.IsLitter(name.Replace("./", "", StringComparison.Ordinal))
        );

    private GZipStream? OpenGzip() =>
        _package == Package.Gzip ? new GZipStream(_stream, CompressionMode.Decompress, leaveOpen: true) : null;

    private Stream Open(ZipArchiveEntry entry)
    {
        try
        {
            return entry.Open();
        }
        catch (InvalidDataException error) when (ZipMethods.FindUnreadable(_stream) is { } method)
        {
            throw BiException.Refused(
                $"{_shown} is zipped with {method}, and only Deflate can be read. "
                    + "Unzip it, or zip it in the usual way.",
                error
            );
        }
    }

    /// <summary>.NET checks neither a zip's checksums nor that a gzip reaches its end.</summary>
    private bool IsWhole(ZipArchiveEntry? entry, Crc32 crc)
    {
        if (entry is not null)
        {
            return entry.Crc32 == crc.GetCurrentHashAsUInt32();
        }

        return _package != Package.Gzip || GzipTrailer.IsThere(_stream, _unpacked, crc);
    }

    private List<ZipArchiveEntry> DataEntries(ZipArchive zip, Func<IReadOnlyList<string>, IEnumerable<string>>? choose)
    {
        if (choose is null && (zip.GetEntry("[Content_Types].xml") ?? zip.GetEntry("mimetype")) is not null)
        {
            throw ForeignFiles.Spreadsheet(_shown);
        }

        LoggedTables.RefuseAny(_shown, zip.Entries.Select(NameOf));
        var names = FilesOf(zip).Select(NameOf).ToList();
        var chosen = (choose?.Invoke(names) ?? names.Where(name => !FileNames.IsCompanion(name))).ToHashSet();
        var data = FilesOf(zip)
            .Where(entry => chosen.Contains(NameOf(entry)))
            .OrderBy(NameOf, StringComparer.Ordinal)
            .ToList();
        var fault = data.Count switch
        {
            0 => "holds no data file",
            > Limits.FilesPerArchive => $"holds more than {Figures.Count(Limits.FilesPerArchive)} files",
            _ => data.Any(entry => entry.IsEncrypted) ? "has a password" : null,
        };
        if (fault is not null)
        {
            throw BiException.Refused($"{_shown} {fault}. Unzip it, and deliver the data files themselves.");
        }

        RequireWithinLimits(data.Sum(entry => (double)entry.Length));
        return data;
    }

    private Transcoder? TranscoderFor(ReadOnlySpan<byte> head, string shown) =>
        Packaging.Of(head, shown) switch
        {
            Package.None => null,
            Package.WideText => new Transcoder(Packaging.WideEncoding(head)!),
            _ => throw BiException.Refused(
                $"{_shown} holds a packed or Parquet file. Unzip it, and deliver what is inside."
            ),
        };

    private void Count(int bytes)
    {
        _unpacked += bytes;
        if (_package != Package.WideText)
        {
            RequireWithinLimits(_unpacked);
        }
    }

    private void RequireWithinLimits(double bytes)
    {
        if (bytes > _mostBytes)
        {
            throw BiException.Refused(
                $"{_shown} unzips to more than the limit of {Figures.Bytes(_mostBytes)}. "
                    + "If it is the right file, raise source.max-unzipped."
            );
        }

        if (bytes > Math.Max(AlwaysAllowedBytes, (double)_packedBytes * Limits.UnzipRatio))
        {
            throw BiException.Refused(
                $"{_shown} unzips to more than {Limits.UnzipRatio} times its size, which is the limit. "
                    + "If it is the right file, deliver it unzipped."
            );
        }
    }

    private BiException Damaged(Exception? cause) =>
        BiException.Refused(
            $"{_shown} is damaged or cut short, and cannot be unzipped. Download or upload it again.",
            cause
        );
}
