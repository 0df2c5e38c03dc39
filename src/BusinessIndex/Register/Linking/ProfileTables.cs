using BusinessIndex.Likeness;
using BusinessIndex.Tables;
using BusinessIndex.Values;

namespace BusinessIndex.Linking;

/// <summary>The inputs of link.sql that the records of one kind give.</summary>
internal sealed class ProfileTables(ScratchTables tables, ReferenceKind kind)
{
    public const string Records = "records";

    private static readonly Field Id = Field.Number("id");
    private static readonly Field Kind = Field.Number("kind");
    private static readonly Field Reference = Field.Text("ref");
    private static readonly Field Fingerprint = Field.Number("fingerprint");
    private static readonly Field Name = Field.Number("name");
    private static readonly Field Profile = Field.Text("profile");
    private static readonly Field Search = Field.Number("search_id");
    private static readonly Field Key = Field.Number("hashed");
    private static readonly Field Rule = Field.Number("rule");
    private static readonly Field NameStart = Field.Number("name_start");
    private static readonly Field Term = Field.Number("term");
    private static readonly Field Uses = Field.Number("uses");

    private readonly TableWriter _records = tables.Add(Records, Id, Kind, Reference, Fingerprint, Name, Profile);
    private readonly TableWriter _offered = tables.Add("offered", Key, Id);
    private readonly TableWriter _sought = tables.Add("sought", Key, Search);
    private readonly TableWriter _sampled = tables.Add("sampled", Search, Profile);
    private readonly TableWriter _declared = tables.Add("declared", Id, Rule, Reference, NameStart);
    private readonly TableWriter _terms = tables.Add("terms", Kind, Term, Uses);

    public void AddRecord(int id, RecordRow record, string letters, byte[] profile) =>
        new TableRow(_records)
            .Add(id)
            .Add((long)kind)
            .Add(record.Reference)
            .Add(record.Fingerprint)
            .Add(Hashes.Of(letters) & int.MaxValue)
            .Add(profile);

    public void AddOffered(int id, List<long> keys) => AddKeys(_offered, keys, among: kind, id);

    public void AddSought(long search, ReferenceKind among, List<long> keys) => AddKeys(_sought, keys, among, search);

    public void AddSampled(long search, byte[] profile) => new TableRow(_sampled).Add(search).Add(profile);

    public void AddDeclared(int id, EvidenceKind key, string value, long? nameStart) =>
        new TableRow(_declared).Add(id).Add((long)key).Add(value).Add(nameStart);

    public void AddTerm(long term, int uses) => new TableRow(_terms).Add((long)kind).Add(term).Add(uses);

    private static void AddKeys(TableWriter table, List<long> keys, ReferenceKind among, long owner)
    {
        foreach (var key in keys)
        {
            // Each kind has keys of its own, with the reach left in the lowest bits.
            new TableRow(table).Add(key ^ ((long)among << 2)).Add(owner);
        }
    }
}
