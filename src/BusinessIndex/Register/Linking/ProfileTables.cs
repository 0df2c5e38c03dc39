using System.Text;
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
    private static readonly Field Profile = Field.Text("profile");
    private static readonly Field Search = Field.Number("search_id");
    private static readonly Field Key = Field.Number("hashed");
    private static readonly Field Rule = Field.Number("rule");
    private static readonly Field NameStart = Field.Number("name_start");
    private static readonly Field Term = Field.Number("term");
    private static readonly Field Uses = Field.Number("uses");

    private readonly TableWriter _records = tables.Add(Records, Id, Kind, Reference, Fingerprint, Profile);
    private readonly TableWriter _offered = tables.Add("offered", Key, Id);
    private readonly TableWriter _sought = tables.Add("sought", Key, Search);
    private readonly TableWriter _sampled = tables.Add("sampled", Search, Profile);
    private readonly TableWriter _declared = tables.Add("declared", Id, Rule, Reference, NameStart);
    private readonly TableWriter _terms = tables.Add("terms", Kind, Term, Uses);

    public void AddRecord(int id, RecordRow record, byte[] profile)
    {
        _records[Id].AddNumber(id);
        _records[Kind].AddNumber((long)kind);
        _records[Reference].AddText(record.Reference);
        _records[Fingerprint].AddNumber(record.Fingerprint);
        _records[Profile].AddText(profile);
        _records.EndRow();
    }

    public void AddOffered(int id, List<long> keys) => AddKeys(_offered, keys, among: kind, _offered[Id], id);

    public void AddSought(long search, ReferenceKind among, List<long> keys) =>
        AddKeys(_sought, keys, among, _sought[Search], search);

    public void AddSampled(long search, byte[] profile)
    {
        _sampled[Search].AddNumber(search);
        _sampled[Profile].AddText(profile);
        _sampled.EndRow();
    }

    public void AddDeclared(int id, EvidenceKind key, string value, long? nameStart)
    {
        _declared[Id].AddNumber(id);
        _declared[Rule].AddNumber((long)key);
        _declared[Reference].AddText(Encoding.UTF8.GetBytes(value));
        _declared[NameStart].AddNumber(nameStart);
        _declared.EndRow();
    }

    public void AddTerm(long term, int uses)
    {
        _terms[Kind].AddNumber((long)kind);
        _terms[Term].AddNumber(term);
        _terms[Uses].AddNumber(uses);
        _terms.EndRow();
    }

    private static void AddKeys(TableWriter table, List<long> keys, ReferenceKind among, Column owners, long owner)
    {
        var hashed = table[Key];
        foreach (var key in keys)
        {
            // Each kind has keys of its own, with the reach left in the lowest bits.
            hashed.AddNumber(key ^ ((long)among << 2));
            owners.AddNumber(owner);
            table.EndRow();
        }
    }
}
