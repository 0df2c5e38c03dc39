using BusinessIndex.Entries;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Sql;
using BusinessIndex.Tables;

namespace BusinessIndex.Views;

/// <summary>
/// A table that gives columns to an entry. It is the newest in the lake whichever month is asked for, so that a
/// boundary change does not break a series.
/// </summary>
/// <param name="Key">SQL over an entry, for the value that is sought in the table's column <c>sought</c>.</param>
internal sealed record ViewLookup(string Name, string Key, Func<LakeDatabase, Task<string>> RowsAsync)
{
    public static readonly ViewLookup Places = new("places", "place_of(TradingPostCode, PostCode)", PlacesAsync);

    public static readonly ViewLookup Divisions = new(
        "divisions",
        $"CASE WHEN length(IndustryCode) = {Industries.Digits} "
            + $"AND IndustryCode NOT IN ({string.Join(", ", Industries.RegistrarsOwn.Select(DuckDb.Literal))}) THEN IndustryCode[:2] END",
        _ => Task.FromResult(DivisionRows())
    );

    public static readonly ViewLookup Titles = new("titles", "IndustryCode", TitlesAsync);

    public static async Task<Dictionary<string, string>> NamesOfAuthoritiesAsync(LakeDatabase database) =>
        database
            .Query(
                $"SELECT LocalAuthority, min(LocalAuthorityName) FROM ({await PlacesAsync(database)}) WHERE LocalAuthorityName IS NOT NULL GROUP BY ALL",
                row => (row.GetString(0), row.GetString(1))
            )
            .ToDictionary();

    private static async Task<string> PlacesAsync(LakeDatabase database)
    {
        var parts = await PostcodeDirectory.PartsAsync(database.Lake, database.Current.Release, database.Cancel);
        return parts.Count == 0
            ? "SELECT '' AS sought, '' AS Region, '' AS LocalAuthority, '' AS LocalAuthorityName LIMIT 0"
            : $"SELECT Postcode AS sought, Region, LocalAuthority, LocalAuthorityName FROM {await database.TableAsync(parts)}";
    }

    private static string DivisionRows()
    {
        var rows = Enumerable
            .Range(0, 100)
            .Select(division =>
            {
                var section = Industries.Sections.Find(one => one.Has(division));
                var group = Industries.Groups.Find(one => one.Has(division));
                var letter = section is null ? "NULL" : DuckDb.Literal(Industries.LetterOf(section));
                var label = group is null ? "NULL" : DuckDb.Literal(Industries.LabelOf(group));
                return $"('{division:00}', {letter}, {label})";
            });
        return $"FROM (VALUES {string.Join(", ", rows)}) t(sought, IndustrySection, IndustryGroup)";
    }

    /// <summary>Companies House writes each code with its title. If a code has several, the commonest counts.</summary>
    private static async Task<string> TitlesAsync(LakeDatabase database)
    {
        var release = database.Current.Release;
        var companies = await database.TableAsync(release, Layout.Companies);
        var texts = (await database.Lake.FieldsOfAsync(release.Parts(Layout.Companies), database.Cancel))
            .Where(field =>
                Dialects.Headings.Simplify(field.Name).StartsWith("SICCODESICTEXT", StringComparison.Ordinal)
            )
            .Select(field =>
                $"SELECT {DuckDb.Identifier(field.Name)} AS text, count(*) AS uses FROM {companies} GROUP BY ALL"
            );
        return $"""
            SELECT regexp_extract(text, '^[0-9]+') AS sought, first(regexp_extract(text, '^[0-9]+ *- *(.+)', 1) ORDER BY uses DESC, text) AS IndustryTitle
            FROM ({string.Join(" UNION ALL ", texts.Append("SELECT '' AS text, 0 AS uses"))})
            WHERE regexp_matches(text, '^[0-9]+ *- *\D')
            GROUP BY ALL
            """;
    }
}
