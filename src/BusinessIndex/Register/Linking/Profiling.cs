using System.Runtime.InteropServices;
using BusinessIndex.Lakes;
using BusinessIndex.Likeness;
using BusinessIndex.Runs;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Linking;

/// <summary>One converted partition, whose rows have the ids from <paramref name="FirstId"/> on.</summary>
internal sealed record RecordPart(ReferenceKind Kind, int FirstId, int Rows, string Facts, string Details);

internal sealed record ProfilingInput(string RunId, string Period, RecordIds Ids, RecordPart Part);

/// <summary>Writes one partition's share of the inputs of link.sql.</summary>
internal sealed class Profiling
{
    public static readonly Step<ProfilingInput, Dictionary<string, string>> Profile = new("ProfileRecords", RunAsync);

    /// <summary>About this many records of each kind are enough to learn from.</summary>
    private const int SampleSize = 40_000;

    private static readonly EvidenceKind[] Keys = [EvidenceKind.Crn, EvidenceKind.Entref, EvidenceKind.Prevpaye];

    private readonly ReferenceKind _kind;
    private readonly ReferenceKind[] _sought;
    private readonly bool _isSought;
    private readonly int _sampleOneIn;
    private readonly ProfileTables _tables;
    private readonly Dictionary<long, int> _termCounts = [];
    private readonly List<long> _hashes = [];

    private Profiling(ProfilingInput input, ScratchTables tables)
    {
        _kind = input.Part.Kind;
        _sought = input.Ids.SoughtBy(_kind);
        _isSought = input.Ids.IsSought(_kind);
        _sampleOneIn = 1 + (input.Ids.Count(_kind) / SampleSize);
        _tables = new ProfileTables(tables, _kind);
    }

    private static async Task<Dictionary<string, string>> RunAsync(
        Workspace workspace,
        ProfilingInput input,
        CancellationToken cancel
    )
    {
        var lake = workspace.Lake;
        using var temp = workspace.NewTempFolder(input.RunId);
        using var tables = new ScratchTables(lake, temp, Layout.NewAttempt(input.RunId, "profiles"));
        using var details = new TableFile(await lake.OpenReadAsync(input.Part.Details, cancel));
        await using var facts = await RowCursor.OpenAsync(lake, [input.Part.Facts], ["record"], cancel);
        var profiling = new Profiling(input, tables);
        var record = new RecordRow(details.Fields, input.Period);
        var id = input.Part.FirstId;
        foreach (var batch in details.Read(record.Columns))
        {
            for (var row = 0; row < batch[0].Rows; row++)
            {
                record.Load(facts.Bytes("record"), batch, row);
                profiling.Add(id++, record);
                await facts.NextAsync();
            }
        }

        if (facts.HasRow || id != input.Part.FirstId + input.Part.Rows)
        {
            throw Audit.Broken($"{input.Part.Facts} does not hold the {input.Part.Rows} rows that were counted");
        }

        profiling.AddTermCounts();
        return await tables.FinishAsync(cancel);
    }

    private void Add(int id, RecordRow record)
    {
        var profile = record.ReadProfile();
        var packed = profile.Names.Length == 0 ? [] : profile.Pack();
        _tables.AddRecord(id, record, profile.Letters, packed);
        if (_kind != ReferenceKind.Company)
        {
            AddDeclared(id, record, profile);
        }

        if (profile.Names.Length == 0)
        {
            return;
        }

        // By reference, so that the sample is the same however the rows are ordered or cut up.
        var isSampled = Hashes.Of(record.Reference) % _sampleOneIn == 0;
        BlockingKeys.Fill(_hashes, profile);
        foreach (var among in _sought)
        {
            AddSearch(id, among, isSampled ? packed : null);
        }

        if (_isSought)
        {
            _tables.AddOffered(id, _hashes);
            if (isSampled)
            {
                AddSearch(id, among: _kind, packed);
            }

            CountTerms(profile);
        }
    }

    private void AddSearch(int id, ReferenceKind among, byte[]? sampledProfile)
    {
        var search = SearchIds.Of(id, among);
        _tables.AddSought(search, among, _hashes);
        if (sampledProfile is not null)
        {
            _tables.AddSampled(search, sampledProfile);
        }
    }

    private void AddDeclared(int id, RecordRow record, Profile profile)
    {
        foreach (var key in Keys)
        {
            if (record.Declared(key) is { } value)
            {
                long? nameStart = profile.Names.Length == 0 ? null : Hashes.Of(profile.Names[0].Stems[0]);
                _tables.AddDeclared(id, key, value, nameStart);
            }
        }
    }

    private void CountTerms(Profile profile)
    {
        // Nearly every whole name is different, so counting those here would save no rows.
        var wholeName = Terms.WholeName(profile.Letters);
        _tables.AddTerm(wholeName, uses: 1);
        Terms.Fill(_hashes, profile);
        _hashes.Remove(wholeName);
        foreach (var term in _hashes)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(_termCounts, term, out _)++;
        }
    }

    private void AddTermCounts()
    {
        foreach (var (term, uses) in _termCounts)
        {
            _tables.AddTerm(term, uses);
        }
    }
}
