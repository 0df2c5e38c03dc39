using BusinessIndex.Likeness;
using BusinessIndex.Reports;
using BusinessIndex.Searches;

namespace BusinessIndex.Matching;

/// <summary>A business that a row may mean. A missing text is empty.</summary>
/// <param name="itemsOf">Gives the items of a field of its entry.</param>
internal sealed class Candidate(long ubrn, Func<string, string[]> itemsOf)
{
    public long Ubrn => ubrn;

    public string Name => Text("BusinessName");

    public string CompanyNo => Text("CompanyNo");

    public string PostCode => Text("PostCode");

    /// <summary>In the registrar's words, or for a business without a company in the register's.</summary>
    public string Status =>
        itemsOf("CompanyStatus").FirstOrDefault()
        ?? Blocks.Capital(Codes.Meaning("TradingStatus", Text("TradingStatus")) ?? "");

    /// <summary>What tells it from a namesake.</summary>
    public string Description => string.Join(" · ", new[] { PostCode, CompanyNo, Status }.Where(fact => fact != ""));

    /// <summary>It is taken to be where it is registered or where it trades, whichever is nearer to the row.</summary>
    public Profile ProfileFor(Address sought)
    {
        var names = new List<Name>();
        foreach (var known in KnownName.AllOf(itemsOf))
        {
            NameReader.AddNames(names, known.Text, RoleOf(known.Kind));
        }

        var lines = $"{Text("Address1")} {Text("Address2")} {Text("Address3")}";
        Address[] places = [Address.Of(PostCode, lines), Address.Of(Text("TradingPostCode"), lines: "")];
        var status = long.TryParse(Text("LegalStatus"), out var code) ? code : default(long?);
        return Profile.Of([.. names], places.MaxBy(sought.NearnessTo)!, status);
    }

    // An entry does not say when a name was given up, so whoever has the name now outranks it.
    private static NameRole RoleOf(NameKind kind) =>
        kind switch
        {
            NameKind.Own => NameRole.Own,
            NameKind.Former => NameRole.LongGivenUp,
            _ => NameRole.Trading,
        };

    private string Text(string field) => itemsOf(field).FirstOrDefault("");
}
