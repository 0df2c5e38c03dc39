using System.Globalization;
using System.Text.RegularExpressions;
using BusinessIndex.Tables;

namespace BusinessIndex.Packs;

/// <summary>
/// One <c>Column=value</c> test.
/// A list meets it if any item does, an empty value stands for null, and != is the opposite of =.
/// </summary>
internal sealed partial class Condition
{
    private readonly bool _below;
    private readonly bool _equal;
    private readonly bool _above;
    private readonly bool _negated;
    private readonly byte[] _text;
    private readonly long _number;

    public Condition(string typed, IReadOnlyList<Field> fields)
    {
        if (Shape().Match(typed) is not { Success: true, Groups: [_, var name, { Value: var sign }, var rest] })
        {
            throw BiException.Usage(
                $"'{typed}' is not a condition. "
                    + "Write a column, one of = != < <= > >=, and a value, such as \"TradingStatus=A\"."
            );
        }

        var value = rest.Value.Trim();
        Field = Selection.Find(fields, name.Value);
        _below = sign[0] == '<';
        _equal = sign[^1] == '=';
        _above = sign[0] == '>';
        _negated = sign[0] == '!';
        _text = System.Text.Encoding.UTF8.GetBytes(value);
        if (value.Length == 0 && (_below || _above))
        {
            throw BiException.Usage($"The condition '{typed}' needs a value after {sign}.");
        }

        if (value.Length > 0 && !Field.IsText && !long.TryParse(value, CultureInfo.InvariantCulture, out _number))
        {
            throw BiException.Usage(
                $"{Field.Name} holds whole numbers, and '{value}' in the condition '{typed}' is not one."
            );
        }
    }

    public Field Field { get; }

    /// <summary>
    /// Cuts a setting's conditions apart. A value may hold a separator, unless another condition seems to follow it.
    /// </summary>
    public static string[] Split(string? conditions) =>
        conditions is null ? [] : Separator().Split(conditions.TrimEnd(';'));

    public bool Matches(Column column, int row)
    {
        if (_text.Length == 0)
        {
            return (Field.IsText ? column.Text(row).IsEmpty : column.IsNull(row)) != _negated;
        }

        for (var item = 0; item < column.Count(row); item++)
        {
            var order = Field.IsText
                ? column.Text(row, item).SequenceCompareTo(_text)
                : column.Number(row, item).CompareTo(_number);
            if ((_below && order < 0) || (_above && order > 0) || (_equal && order == 0))
            {
                return !_negated;
            }
        }

        return _negated;
    }

    /// <summary>False when a row group's least and greatest values rule out every row of it.</summary>
    public bool MayMatch(TableFile file, int group)
    {
        if (_negated || _text.Length == 0)
        {
            return true;
        }

        return Field.IsText
            ? file.MayHold(group, Field.Name, _below ? null : _text, _above ? null : _text)
            : file.MayHold(group, Field.Name, _below ? long.MinValue : _number, _above ? long.MaxValue : _number);
    }

    // SQL's <> must not pass for "less than '>...'".
    [GeneratedRegex("^([^=!<>]+)(!=|<=|>=|=|<(?!>)|>)(.*)$", RegexOptions.Singleline)]
    private static partial Regex Shape();

    // A list in appsettings.json arrives joined by commas.
    [GeneratedRegex(@"[;,](?=\s*\w+\s*(?:!=|[=<>]))")]
    private static partial Regex Separator();
}
