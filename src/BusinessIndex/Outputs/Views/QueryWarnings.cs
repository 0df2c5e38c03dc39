using BusinessIndex.Entries;
using BusinessIndex.Lakes;
using BusinessIndex.Lists;
using BusinessIndex.Releases;

namespace BusinessIndex.Views;

/// <summary>The ways in which a query gives a believable answer to another question than the one that was meant.</summary>
internal static class QueryWarnings
{
    public static async Task OfColumnsAsync(LakeDatabase database, Release release, IReadOnlyList<ViewColumn> columns)
    {
        if (database.Current.Release.Postcodes is null && columns.Any(column => column.Lookup == ViewLookup.Places))
        {
            database.Warn(
                "No region or local authority is known. Deliver ONS's postcode directory in POSTCODES/, or by source.postcodes."
            );
        }

        var lacked = await database.Lake.FieldsLackedByAsync(release.Parts(Layout.Changes), database.Cancel);
        lacked.RemoveAll(field => !columns.Any(column => column.RestsOn(field)));
        if (lacked.Count > 0)
        {
            database.Warn(
                $"{release.Period} was loaded by an older bi, which did not keep {string.Join(", ", lacked)}. "
                    + "Any column that is made from those may differ in later months for that reason alone."
            );
        }
    }

    /// <param name="businesses">A query for all those of the month.</param>
    public static void OfConditions(LakeDatabase database, IEnumerable<Condition> conditions, string businesses)
    {
        foreach (var condition in conditions)
        {
            if (
                condition is not { Column: { Type: ListType.Text, Order: null, Name: var column }, Value: string value }
            )
            {
                continue;
            }

            if (condition.Sign is "=" or "!=")
            {
                var holders = $"(FROM ({businesses}) WHERE {(condition with { Sign = "=" }).ToSql(database)} LIMIT 1)";
                if (database.Count(holders) == 0)
                {
                    database.Warn(
                        $"No business of the month has {column} '{value}'. Text must match exactly, in the same case."
                    );
                }
            }
            else if (value.All(char.IsAsciiDigit) && DigitsOf(column) is { } digits && value.Length != digits)
            {
                database.Warn(
                    $"{column} is compared as text, in which 9 comes after 10. To compare it as a number, give all {digits} digits."
                );
            }
        }
    }

    private static int? DigitsOf(string column) =>
        column switch
        {
            "IndustryCode" or "IndustryCodes" => Industries.Digits,
            "IndustryDivision" => 2,
            "CompanyNo" => 8,
            _ => null,
        };
}
