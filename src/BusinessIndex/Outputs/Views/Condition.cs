using System.Globalization;
using System.Text.RegularExpressions;
using BusinessIndex.Lists;

namespace BusinessIndex.Views;

/// <summary>
/// One <c>Column=value</c> test.
/// A list meets it if any item does, an empty value stands for null, and != is the opposite of =.
/// </summary>
/// <param name="Value">Of the column's type.</param>
internal sealed partial record Condition(ViewColumn Column, string Sign, object? Value)
{
    public bool IsNegated => Sign == "!=";

    public static Condition Parse(string typed, IReadOnlyList<ViewColumn> columns)
    {
        if (Shape().Match(typed) is not { Success: true, Groups: [_, var name, { Value: var sign }, var rest] })
        {
            throw BiException.Usage(
                $"'{typed}' is not a condition. "
                    + "Write a column, one of = != < <= > >=, and a value, such as \"TradingStatus=A\"."
            );
        }

        var column = ViewColumn.Find(columns, name.Value);
        var text = rest.Value.Trim();
        if (text.Length == 0)
        {
            return sign is "=" or "!="
                ? new Condition(column, sign, Value: null)
                : throw BiException.Usage($"The condition '{typed}' needs a value after {sign}.");
        }

        var (value, kind) = Read(text, column);
        return value is not null
            ? new Condition(column, sign, value)
            : throw BiException.Usage(
                $"{column.Name} holds {kind}, and '{text}' in the condition '{typed}' is not one."
            );
    }

    /// <summary>
    /// Cuts a setting's conditions apart. A value may hold a separator, unless another condition seems to follow it.
    /// </summary>
    public static string[] Split(string? conditions) =>
        conditions is null ? [] : Separator().Split(conditions.TrimEnd(';'));

    /// <summary>The test as SQL that is never null, over a view that has the column.</summary>
    public string ToSql(LakeDatabase database)
    {
        var holds = (Value, Column.IsList) switch
        {
            (null, false) => $"{Column.Name} IS NULL",
            (null, true) => $"coalesce(len({Column.Name}), 0) = 0",
            (_, false) => $"({Compare(Column.Name)}) IS TRUE",
            (_, true) => $"(len(list_filter({Column.Name}, lambda item: {Compare("item")})) > 0) IS TRUE",
        };
        return IsNegated ? $"NOT ({holds})" : holds;

        string Compare(string cell) =>
            $"{Column.RankOf(cell)} {(IsNegated ? "=" : Sign)} {Column.RankOf(database.Bind(Value))}";
    }

    /// <summary>The value, or null if the text is none; and what the column holds, in words.</summary>
    private static (object? Value, string Kind) Read(string text, ViewColumn column)
    {
        var invariant = CultureInfo.InvariantCulture;
        return column switch
        {
            { Type: ListType.WholeNumber } => (
                long.TryParse(text, invariant, out var whole) ? whole : null,
                "whole numbers"
            ),
            { Type: ListType.Decimal } => (
                decimal.TryParse(text, NumberStyles.Float, invariant, out var number) ? number : null,
                "numbers"
            ),
            { Type: ListType.Date } => (
                DateOnly.TryParseExact(text, "O", out var date) ? date : null,
                "dates such as 2026-01-31"
            ),
            { Order: { } bands } => (bands.Contains(text) ? text : null, $"the bands {string.Join(", ", bands)}"),
            _ => (text, "text"),
        };
    }

    // SQL's <> must not pass for "less than '>...'".
    [GeneratedRegex("^([^=!<>]+)(!=|<=|>=|=|<(?!>)|>)(.*)$", RegexOptions.Singleline)]
    private static partial Regex Shape();

    // A list in appsettings.json arrives joined by commas.
    [GeneratedRegex(@"[;,](?=\s*\w+\s*(?:!=|[=<>]))")]
    private static partial Regex Separator();
}
