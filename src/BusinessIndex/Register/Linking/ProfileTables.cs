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
        _records.ColumnNamed(Id.Name).AddNumber(id);
        _records.ColumnNamed(Kind.Name).AddNumber((long)kind);
        _records.ColumnNamed(Reference.Name).AddText(record.Reference);
        _records.ColumnNamed(Fingerprint.Name).AddNumber(record.Fingerprint);
        _records.ColumnNamed(Profile.Name).AddText(profile);
        _records.EndRow();
    }

    public void AddOffered(int id, List<long> keys) =>
        AddKeys(_offered, keys, among: kind, _offered.ColumnNamed(Id.Name), id);

    public void AddSought(long search, ReferenceKind among, List<long> keys) =>
        AddKeys(_sought, keys, among, _sought.ColumnNamed(Search.Name), search);

    public void AddSampled(long search, byte[] profile)
    {
        _sampled.ColumnNamed(Search.Name).AddNumber(search);
        _sampled.ColumnNamed(Profile.Name).AddText(profile);
        _sampled.EndRow();
    }

    public void AddDeclared(int id, EvidenceKind key, string value, long? nameStart)
    {
        _declared.ColumnNamed(Id.Name).AddNumber(id);
        _declared.ColumnNamed(Rule.Name).AddNumber((long)key);
        _declared.ColumnNamed(Reference.Name).AddText(Encoding.UTF8.GetBytes(value));
        _declared.ColumnNamed(NameStart.Name).AddNumber(nameStart);
        _declared.EndRow();
    }

    public void AddTerm(long term, int uses)
    {
        _terms.ColumnNamed(Kind.Name).AddNumber((long)kind);
        _terms.ColumnNamed(Term.Name).AddNumber(term);
        _terms.ColumnNamed(Uses.Name).AddNumber(uses);
        _terms.EndRow();
    }

    private static void AddKeys(TableWriter table, List<long> keys, ReferenceKind among, Column owners, long owner)
    {
        var hashed = table.ColumnNamed(Key.Name);
        foreach (var key in keys)
        {
            // Each kind has keys of its own, with the reach left in the lowest bits.
            hashed.AddNumber(key ^ ((long)among << 2));
            owners.AddNumber(owner);
            table.EndRow();
        }
    }
}
