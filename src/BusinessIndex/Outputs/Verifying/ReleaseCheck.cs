using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;

namespace BusinessIndex.Verifying;

/// <summary>Checks a release's small files, and lists the tables that it should still have.</summary>
internal sealed class ReleaseCheck(ILake lake, ReleaseName name, CancellationToken cancel)
{
    public static readonly Step<ReleaseName, Checklist> List = new("ListReleaseTables", (workspace, name, cancel) =>
        new ReleaseCheck(workspace.Lake, name, cancel).ListAsync()
    );

    private readonly Inspection _inspection = new(lake, cancel);

    private async Task<Checklist> ListAsync()
    {
        var checksums = await ReadChecksumsAsync();
        var release = await ReadManifestAsync();
        await ReadRunAsync();
        await CheckRecordAsync(checksums);
        await CheckDialectAsync();
        if (release is null)
        {
            return new Checklist(Tables: [], _inspection.Findings);
        }

        await CheckListsAsync(release);
        var tables = await ListTablesAsync(release);
        return new Checklist(tables, _inspection.Findings);
    }

    private string PathOf(string file) => $"{Layout.RunFolder(name.RunId)}/{file}";

    private async Task<RecordChecksums?> ReadChecksumsAsync()
    {
        var path = RecordChecksums.PathOf(name.RunId);
        var checksums = await _inspection.ReadAsync<RecordChecksums>(path, RecordChecksums.Remedy);
        if (
            checksums is not null
            && RecordChecksums.Names.Select(PathOf).Except(SealedFile.PathsOf(checksums.Files)).Any()
        )
        {
            _inspection.Fault(path, "does not describe this release", RecordChecksums.Remedy);
            return null;
        }

        return checksums;
    }

    private async Task<Release?> ReadManifestAsync()
    {
        var path = PathOf(Layout.Manifest);
        var release = await _inspection.RequireAsync<Release>(path, Remedies.Restore);
        if (release is not null && (release.RunId != name.RunId || release.Parts(Layout.Links).Count == 0))
        {
            _inspection.Fault(path, "does not describe this release", Remedies.Restore);
            return null;
        }

        return release;
    }

    private async Task ReadRunAsync()
    {
        var path = PathOf(Layout.RunJson);
        if (name.IsCurrent || await lake.ExistsAsync(path, cancel))
        {
            await _inspection.RequireAsync<RunReport>(path, Remedies.ForRunJson(name.IsCurrent));
        }
        else
        {
            // Deleting it is the runbook's remedy for a damaged one, so this cannot be a fault.
            _inspection.Warn($"{path} is missing, so that release is not in 'bi runs' and cannot be rolled back to.");
        }
    }

    private async Task CheckRecordAsync(RecordChecksums? checksums)
    {
        foreach (var file in RecordChecksums.Names.Where(file => !_inspection.HasFaultIn(PathOf(file))))
        {
            var path = PathOf(file);
            if (checksums is null)
            {
                await _inspection.NoteUncheckedIfThereAsync(path);
            }
            else if (file != Layout.RunJson || await lake.ExistsAsync(path, cancel))
            {
                var expected = checksums.Files.First(one => one.Path == path);
                await _inspection.CheckAsync(expected, Remedies.ForRecord(file, name.IsCurrent));
            }
        }
    }

    /// <summary>The file has no checksum, but the extracts cannot come back unless it makes sense.</summary>
    private async Task CheckDialectAsync()
    {
        var path = ExtractDialect.PathOf(name.RunId);
        var dialect = await _inspection.ReadAsync<ExtractDialect>(path, ExtractDialect.Remedy);
        if (dialect is not null && !ExtractDialects.IsValid(dialect))
        {
            _inspection.Fault(path, "is damaged", ExtractDialect.Remedy);
        }
    }

    private async Task CheckListsAsync(Release release)
    {
        if (release.Records is null)
        {
            await _inspection.NoteUncheckedIfThereAsync(PathOf(Layout.Rejects));
            return;
        }

        foreach (var list in release.Records)
        {
            await _inspection.CheckAsync(list, Remedies.ForPeople);
        }
    }

    private async Task<List<ExpectedTable>> ListTablesAsync(Release release)
    {
        var isPruned = await ReleaseCatalog.IsPrunedAsync(lake, name.RunId, cancel);
        if (isPruned && name.IsCurrent)
        {
            _inspection.Fault(PathOf(Layout.PrunedMark), "marks the current release", Remedies.Pruned);
        }

        var kept = release.Tables.Where(table => !isPruned || !Layout.IsPrunable(table.Key));
        return
        [
            .. kept.Select(table => new ExpectedTable(
                PathOf(table.Key),
                table.Value,
                Remedies.ForTable(table.Key, name.IsCurrent)
            )),
            .. BorrowedPostcodes(release),
        ];
    }

    private IEnumerable<ExpectedTable> BorrowedPostcodes(Release release) =>
        name.IsAlone && !release.Tables.ContainsKey(Layout.Postcodes)
            ? (release.Postcodes?.Parts ?? []).Select(part => new ExpectedTable(
                part.Path,
                [part],
                PostcodeDirectory.Remedy
            ))
            : [];
}
