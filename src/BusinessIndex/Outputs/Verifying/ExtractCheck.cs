using System.Security.Cryptography;
using BusinessIndex.Entries;
using BusinessIndex.Extracts;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Tables;

namespace BusinessIndex.Verifying;

/// <summary>'bi extract' may rewrite the extracts at any time, so they are checked against the entries.</summary>
internal static class ExtractCheck
{
    private const string Folder = WorkingCopies.ExtractsFolder;

    /// <summary>The default comes first, as each costs a pass over the entries.</summary>
    private static readonly CsvStyle[] Dialects =
    [
        new(Verbatim: false, BackslashQuotes: false),
        new(Verbatim: false, BackslashQuotes: true),
        new(Verbatim: true, BackslashQuotes: false),
        new(Verbatim: true, BackslashQuotes: true),
    ];

    public static readonly Step<bool, VerificationReport> Check = new("VerifyExtracts", (workspace, _, cancel) =>
        CheckAsync(workspace.Lake, cancel)
    );

    private static async Task<VerificationReport> CheckAsync(ILake lake, CancellationToken cancel)
    {
        var current = await CopyCheck.FindCurrentAsync(lake, cancel);
        if (current?.Release.Period is null || !await WorkingCopies.FollowAsync(lake, current.Pointer, cancel))
        {
            return new VerificationReport();
        }

        IReadOnlyList<string> entries;
        try
        {
            entries = await ReleaseCatalog.RequireAsync(lake, current.Release, Layout.Entries, cancel);
        }
        catch (BiException damage) when (!damage.IsTransient)
        {
            return new VerificationReport { Warnings = [$"{Folder} was not checked, as the entries are damaged."] };
        }

        var attempts = new List<VerificationReport>();
        foreach (var dialect in Dialects)
        {
            var inspection = new Inspection(lake, cancel);
            foreach (var file in await ExpectedAsync(lake, entries, dialect, cancel))
            {
                await inspection.CheckAsync(file, Remedies.Extracts);
            }

            if (!inspection.HasFaults)
            {
                return inspection.Findings;
            }

            attempts.Add(inspection.Findings);
        }

        return attempts.MinBy(findings => findings.Faults.Count)!;
    }

    private static async Task<List<SealedFile>> ExpectedAsync(
        ILake lake,
        IReadOnlyList<string> entries,
        CsvStyle dialect,
        CancellationToken cancel
    )
    {
        var sinks = HmrcExtracts.Names.Select(_ => new HashingStream()).ToList();
        try
        {
            await HmrcExtracts.WriteAsync(lake.ReadStoredAsync(entries, EntrySchema.Fields, cancel), sinks, dialect);
            return [.. HmrcExtracts.Names.Zip(sinks, (name, sink) => sink.As($"{Folder}/{name}"))];
        }
        finally
        {
            sinks.ForEach(sink => sink.Dispose());
        }
    }

    /// <summary>Keeps only the size and the checksum of what is written to it.</summary>
    private sealed class HashingStream : MemoryStream
    {
        private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        private long _bytes;

        public SealedFile As(string path) => new(path, _bytes, Convert.ToHexStringLower(_hash.GetCurrentHash()));

        public override void Write(byte[] buffer, int offset, int count)
        {
            _hash.AppendData(buffer, offset, count);
            _bytes += count;
        }

        protected override void Dispose(bool disposing)
        {
            _hash.Dispose();
            base.Dispose(disposing);
        }
    }
}
