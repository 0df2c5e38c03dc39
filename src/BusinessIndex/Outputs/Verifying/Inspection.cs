using BusinessIndex.Journals;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;

namespace BusinessIndex.Verifying;

/// <summary>Looks at files for one step, and notes each fault where any other reader would stop at it.</summary>
internal sealed class Inspection(ILake lake, CancellationToken cancel)
{
    private readonly List<FileFault> _faults = [];
    private readonly List<string> _unchecked = [];
    private readonly List<string> _warnings = [];
    private long _files;
    private long _bytes;

    public bool HasFaults => _faults.Count > 0;

    public VerificationReport Findings =>
        new()
        {
            Files = _files,
            Bytes = _bytes,
            Faults = [.. _faults],
            Unchecked = [.. _unchecked],
            Warnings = [.. _warnings],
        };

    public void Fault(string path, string problem, string remedy) => _faults.Add(new FileFault(path, problem, remedy));

    public void Unchecked(string path) => _unchecked.Add(path);

    public async Task NoteUncheckedIfThereAsync(string path)
    {
        if (await lake.ExistsAsync(path, cancel))
        {
            Unchecked(path);
        }
    }

    public bool HasFaultIn(string path) => _faults.Exists(fault => fault.Path == path);

    public void Warn(string warning) => _warnings.Add(warning);

    /// <summary>Checks a file's size, and its checksum if it has one. True unless it is damaged.</summary>
    public async Task<bool> CheckAsync(SealedFile file, string remedy)
    {
        try
        {
            if (await ProblemWithAsync(file) is { } problem)
            {
                Fault(file.Path, problem, remedy);
                return false;
            }
        }
        catch (Exception error) when (IsUnreadable(error))
        {
            NoteUnreadable(file.Path, error);
            return false;
        }

        if (file.Sha256 is not null)
        {
            _files++;
            _bytes += file.Bytes;
        }

        return true;
    }

    public async Task CheckJournalAsync(JournalMark? recorded)
    {
        try
        {
            var text = await new JournalFile(lake, recorded, cancel).ReadAsItIsAsync();
            if (text.FindDamage(recorded) is { } damage)
            {
                Fault(Layout.Journal, damage, JournalFile.Remedy);
            }
            else if (text.Exists)
            {
                _files++;
            }
        }
        catch (Exception error) when (IsUnreadable(error))
        {
            NoteUnreadable(Layout.Journal, error);
        }
    }

    /// <summary>Null if the document is damaged, which is a fault, or absent, which is not.</summary>
    public async Task<T?> ReadAsync<T>(string path, string remedy)
        where T : class
    {
        try
        {
            return (await lake.ReadJsonAsync<T>(path, remedy, cancel)).Value;
        }
        catch (BiException error) when (error.Message.EndsWith(remedy, StringComparison.Ordinal))
        {
            Fault(path, "is damaged", remedy);
        }
        catch (BiException error) when (error.Message.EndsWith(Remedies.Upgrade, StringComparison.Ordinal))
        {
            Fault(path, "is of a newer format", Remedies.Upgrade);
        }
        catch (Exception error) when (IsUnreadable(error))
        {
            NoteUnreadable(path, error);
        }

        return null;
    }

    /// <summary>As <see cref="ReadAsync"/>, for a document that must be there.</summary>
    public async Task<T?> RequireAsync<T>(string path, string remedy)
        where T : class
    {
        var faultsBefore = _faults.Count;
        var document = await ReadAsync<T>(path, remedy);
        if (document is null && _faults.Count == faultsBefore)
        {
            Fault(path, "is missing", remedy);
        }

        return document;
    }

    private static bool IsUnreadable(Exception error) => error is IOException or UnauthorizedAccessException;

    private void NoteUnreadable(string path, Exception error) =>
        Fault(path, $"cannot be read ({error.Message.TrimEnd('.')})", Remedies.Unreadable);

    private async Task<string?> ProblemWithAsync(SealedFile file)
    {
        var listed = await lake.ListAsync(file.Path, cancel);
        var found = listed.FirstOrDefault(one => one.Path == file.Path);
        if (found is null)
        {
            return "is missing";
        }

        if (found.Bytes != file.Bytes)
        {
            return $"has {Figures.Count(found.Bytes, "byte")}, and should have {Figures.Count(file.Bytes)}";
        }

        if (file.Sha256 is not null && file.Sha256 != await lake.ChecksumAsync(file.Path, cancel))
        {
            return "does not agree with its checksum";
        }

        return null;
    }
}
