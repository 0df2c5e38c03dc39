using BusinessIndex.Configuration;
using BusinessIndex.Deliveries;
using BusinessIndex.Lists;
using BusinessIndex.Runs;
using BusinessIndex.Sources;

namespace BusinessIndex.Converting;

/// <summary>Reads the local authorities' names from the document that comes with the postcode directory.</summary>
internal sealed class AuthorityNames(Workspace workspace, CancellationToken cancel)
{
    private static readonly string[] CodeHeadings = [.. PostcodeFacts.OfEveryYear("lad", "cd")];
    private static readonly string[] NameHeadings = [.. PostcodeFacts.OfEveryYear("lad", "nm")];

    public Dictionary<string, string> ByCode { get; } = [];

    /// <summary>Takes those of a file that is the document, or is a zip that holds it.</summary>
    public async Task AddFromAsync(Stream stream, Package package, string shown)
    {
        stream.Position = 0;
        if (PostcodeFiles.NamesAuthorities(shown))
        {
            await AddAsync(stream, shown);
        }
        else if (package == Package.Zip)
        {
            var mostBytes = workspace.Settings.Get(LoadSettings.MaxUnzipped);
            using var zip = new Archive(stream, package, shown, mostBytes, PostcodeFiles.Needed);
            foreach (
                var (index, entry) in zip.Entries.Index().Where(entry => PostcodeFiles.NamesAuthorities(entry.Item))
            )
            {
                using var document = new MemoryStream();
                await zip.ReadAsync(index, document.Write, cancel);
                document.Position = 0;
                await AddAsync(document, $"{shown}/{entry}");
            }
        }
    }

    private async Task AddAsync(Stream document, string shown)
    {
        using var list = await ListReader.OpenAsync(
            document,
            shown,
            [.. CodeHeadings, .. NameHeadings],
            workspace.Settings,
            cancel
        );
        var codes = list.Find(CodeHeadings);
        var names = list.Find(NameHeadings);
        await foreach (var row in list.ReadAsync(cancel))
        {
            if (row.Code(codes) is { } code && row.Text(names) is { } name)
            {
                ByCode[code] = name;
            }
        }
    }
}
