using BusinessIndex.Configuration;
using BusinessIndex.Lakes;
using BusinessIndex.Runs;

namespace BusinessIndex.Deliveries;

/// <summary>Finds the files of the sources that are wanted, and refuses a delivery that lacks any.</summary>
internal sealed class DeliveryLister(Workspace workspace, string delivery, CancellationToken cancel)
{
    private readonly ILake _folder = workspace.OpenFolder(delivery);
    private readonly List<DeliveredFile> _files = [];
    private readonly List<Source> _present = [];
    private readonly List<string> _warnings = [];
    private readonly List<string> _gaps = [];
    private bool _isOneFile;
    private string? _unread;

    public async Task<DeliveryListing> ListAsync(WantedSources wanted)
    {
        try
        {
            var folders = await _folder.ListFoldersAsync("", cancel);
            var companies = await FindLooseCompaniesAsync(wanted, folders);
            if (companies.Count > 0)
            {
                wanted = wanted == WantedSources.ForLinking ? wanted : WantedSources.CompaniesAlone;
                Add(Source.Companies, companies);
            }

            await AddSourcesAsync(wanted, folders);

            // Without any file this is the wrong folder, which may have any number below it.
            if (_files.Count > 0 && companies.Count == 0)
            {
                _unread = await UnreadPaths.WarnAsync(workspace, _folder, _files, cancel);
            }
        }
        catch (UnauthorizedAccessException error)
        {
            var cause = error.Message.TrimEnd('.');
            throw BiException.Refused($"The delivery cannot be read: {cause}. Give this user access to it.", error);
        }

        RefuseGaps(wanted);
        _warnings.AddRange(_unread is null ? [] : [_unread]);
        return new DeliveryListing(_files, _warnings) { IsCompaniesAlone = wanted == WantedSources.CompaniesAlone };
    }

    private static bool IsFolderOf(Source source, string folder) =>
        source.Folders.Any(own => own.Split('/')[0].Equals(folder, StringComparison.OrdinalIgnoreCase));

    private static bool IsIgnored(DeliveredFile file, List<DeliveredFile> all) => WhyIgnored(file, all) is not null;

    /// <summary>In words that follow the file's name; null if it is to be read.</summary>
    private static string? WhyIgnored(DeliveredFile file, List<DeliveredFile> all)
    {
        return Path.GetExtension(file.Name).ToUpperInvariant() switch
        {
            // Beside data this is a signature. By itself it may be the data, encrypted.
            ".ASC" when !all.Any(other => FileNames.IsData(other.Name)) => null,
            _ when FileNames.IsCompanion(file.Name) => "is not a data file",
            ".GPG" or ".PGP" when HasBeside(Path.ChangeExtension(file.Name, null)) =>
                "has its decrypted file beside it",

            // Rulings may have been written in either.
            ".XLSX" when file.Source == Source.Rulings.Name => null,
            ".XLSX" or ".XLS" or ".ODS" when HasBeside(Path.ChangeExtension(file.Name, ".csv")) =>
                "has a CSV file of the same name beside it",
            _ => null,
        };

        bool HasBeside(string name) => all.Any(other => other.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>
    /// The delivery's files, if it is one file or a folder of Companies House's files; otherwise none.
    /// </summary>
    private async Task<List<DeliveredFile>> FindLooseCompaniesAsync(WantedSources wanted, IReadOnlyList<string> folders)
    {
        // Not the whole tree: the folder may be a wrong one, with any number of files below it.
        var isNamed = wanted.All.Except([Source.Lookup, Source.Rulings, Source.Postcodes]).Any(IsNamedBySetting);
        var others = folders.Where(folder => !FileNames.IsLitter(folder + "/") && !HoldsTheLake(folder));
        if (
            isNamed
            || !others.All(folder => FileNames.IsOfCompaniesHouse(folder) || IsFolderOf(Source.Postcodes, folder))
        )
        {
            return [];
        }

        // A lake whose root is a file lists it without a name.
        var listed = await _folder.ListAsync("", cancel);
        if (listed is [{ Path: "" or "." }])
        {
            _isOneFile = true;
            return await DeliveryListing.FindAsync(workspace, Source.Companies, delivery, cancel);
        }

        var found = listed
            .Where(file => DeliveryLayout.MayHoldCompanies(file.Path) && !FileNames.IsLitter(file.Path))
            .Select(file => new DeliveredFile(Source.Companies.Name, file.Path, delivery, file))
            .ToList();
        var names = found.Where(file => !IsIgnored(file, found)).Select(file => file.Name);
        return wanted.TakesAsCompanies([.. names]) ? found : [];
    }

    private bool IsNamedBySetting(Source source) => workspace.Settings.Has(source.Setting);

    private bool HoldsTheLake(string folder) =>
        workspace.Lake.Locate("").StartsWith(_folder.Locate(folder), StringComparison.Ordinal);

    private async Task AddSourcesAsync(WantedSources wanted, IReadOnlyList<string> folders)
    {
        var sources = wanted.All.Except(_present).ToList();
        var listed = new List<LakeFile>();
        foreach (var folder in folders.Where(folder => sources.Any(source => IsFolderOf(source, folder))))
        {
            listed.AddRange(await _folder.ListAsync(folder, cancel));
        }

        foreach (var source in sources)
        {
            if (workspace.Settings.Get(source.Setting) is { } location)
            {
                await AddNamedAsync(source, location);
            }
            else
            {
                Add(source, FindInOwnFolder(source, listed));
            }
        }

        bool IsDelivered(Source source) => IsNamedBySetting(source) || folders.Any(name => IsFolderOf(source, name));

        if (wanted == WantedSources.WithoutLinks && IsDelivered(Source.Links))
        {
            _warnings.Add("LINKS: the delivered links were not read, because links=derive works them out.");
        }

        if (wanted == WantedSources.Full && IsDelivered(Source.Rulings))
        {
            _warnings.Add("DECISIONS: the rulings were not read, because they count only with links=derive.");
        }
    }

    private List<DeliveredFile> FindInOwnFolder(Source source, List<LakeFile> listed)
    {
        var found = new List<DeliveredFile>();
        foreach (var file in listed)
        {
            if (DeliveryLayout.NameIn(source, file.Path) is { } name && !FileNames.IsLitter(name))
            {
                found.Add(new DeliveredFile(source.Name, name, delivery, file));
            }
        }

        LoggedTables.RefuseAny(_folder, listed, found);
        return found;
    }

    private async Task AddNamedAsync(Source source, string location)
    {
        var isAbsolute = FilePattern.IsUrl(location) || Path.IsPathRooted(location);
        var folder = _folder.Locate("").TrimEnd('/', '\\');
        var beside = _isOneFile ? folder[..^(Path.GetFileName(folder).Length + 1)] : folder;
        var absolute = isAbsolute ? location : $"{beside}/{location}";
        Add(source, await DeliveryListing.FindAsync(workspace, source, absolute, cancel));
        if (!_present.Contains(source))
        {
            var shown = Settings.WithoutSecrets(location);
            _gaps.Add($"{source.Name} is missing: {source.Setting.Key} is '{shown}', which names no data file.");
        }
    }

    /// <summary>The rest of ONS's download is documents and the same rows again, which need no warning.</summary>
    private static List<DeliveredFile> NeededOfPostcodes(List<DeliveredFile> found)
    {
        var needed = PostcodeFiles.Needed(found.ConvertAll(file => file.Name));
        return needed.Count == 0 ? found : found.FindAll(file => needed.Contains(file.Name));
    }

    private void Add(Source source, List<DeliveredFile> found)
    {
        found = source == Source.Postcodes ? NeededOfPostcodes(found) : found;
        var data = found
            .Where(file => !IsIgnored(file, found))
            .OrderBy(file => file.Name, StringComparer.Ordinal)
            .ToList();
        foreach (var ignored in found.Except(data))
        {
            _warnings.Add($"{source.Name}: {ignored.Name} {WhyIgnored(ignored, found)}, and was ignored.");
        }

        if (data.Count > 0)
        {
            _present.Add(source);
            _files.AddRange(data);
            _gaps.AddRange(Parts.FindGaps(source.Name, data.ConvertAll(file => file.Name)));
        }
    }

    private void RefuseGaps(WantedSources wanted)
    {
        if (_files.Count == 0)
        {
            throw BiException.Refused(
                $"There is no delivery at {_folder.Locate("")}. Name a Companies House file, or the folder that "
                    + "holds CH/, VAT/, PAYE/ and LINKS/; 'bi sample' writes an example."
            );
        }

        // A setting that names nothing has a sentence of its own.
        _gaps.AddRange(wanted.FindMissing([.. _present, .. wanted.All.Where(IsNamedBySetting)]));
        if (_gaps.Count > 0)
        {
            _gaps.AddRange(_unread is null ? [] : [_unread]);
            throw BiException.Refused(
                $"{string.Join(' ', _gaps)} In {_folder.Locate("")}, "
                    + "add what is missing or remove what does not belong, then run again."
            );
        }
    }
}
