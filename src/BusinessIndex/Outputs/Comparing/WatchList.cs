using BusinessIndex.Lists;
using BusinessIndex.Values;
using BusinessIndex.Views;
using DuckDB.NET.Data;

namespace BusinessIndex.Comparing;

/// <summary>Somebody's list of businesses, by UBRN or by company number.</summary>
internal static class WatchList
{
    private static readonly string[] UbrnHeadings = ["MatchUBRN", "UBRN"];
    private static readonly string[] CompanyHeadings =
    [
        "CompanyNo",
        "CompanyNumber",
        "Company registration number",
        "Company reg no",
        "Companies House number",
        "Registered number",
        "Registration number",
        "CRN",
    ];

    public static IReadOnlyList<string> Headings { get; } = [.. UbrnHeadings, .. CompanyHeadings];

    /// <summary>Drops the <see cref="Moves"/> of all other businesses, and warns of rows that name none.</summary>
    public static async Task NarrowMovesAsync(LakeDatabase database, ListReader list)
    {
        var companies = list.Find(CompanyHeadings);

        // The extracts and packs call a UBRN id, but so do most lists their own numbers.
        var ubrns = list.Find(UbrnHeadings) ?? (companies is null ? list.Find("id") : null);
        if (ubrns is { } column)
        {
            await CutUbrns.RequireNoneAsync(list, column, database.Cancel);
        }
        else
        {
            companies = list.Require(Headings);
        }

        var rows = list.ReadAsync(database.Cancel).Select(row => RowOf(row, ubrns, companies));
        await database.AddTableAsync("listed", "line BIGINT, ubrn BIGINT, company VARCHAR", rows);
        database.Execute(
            """
            CREATE TABLE watched AS
            SELECT DISTINCT line, v.UBRN FROM versions v JOIN listed ON listed.ubrn = v.UBRN
            UNION
            SELECT DISTINCT line, v.UBRN FROM versions v JOIN listed ON listed.company = v.CompanyNo;
            DELETE FROM moves WHERE UBRN NOT IN (SELECT UBRN FROM watched);
            """
        );
        var unknown = database.Query("SELECT line FROM listed ANTI JOIN watched USING (line) ORDER BY line", row =>
            row.GetInt64(0)
        );
        if (unknown.Count > 0)
        {
            list.Warn(
                $"{list.PlaceOf(unknown[0])}: the register has never had this business. "
                    + $"{Figures.Count(unknown.Count)} of the list's {Figures.Count(list.RowCount, "row")} cannot be followed."
            );
        }
    }

    /// <summary>A row is known by its UBRN, or without one by its company number.</summary>
    private static Action<IDuckDBAppenderRow> RowOf(ListRow row, int? ubrns, int? companies)
    {
        var ubrn = row.Number(ubrns);
        if (ubrn is < 1 or > long.MaxValue || ubrn % 1 > 0)
        {
            throw row.Refusal($"'{row.Code(ubrns)}' is not a UBRN. Mend it, and try again.");
        }

        var company = ubrn is null && row.Code(companies) is { } typed ? References.Company(typed) : null;
        return cells => cells.AppendValue(row.Line).AppendValue((long?)ubrn).AppendValue(company);
    }
}
