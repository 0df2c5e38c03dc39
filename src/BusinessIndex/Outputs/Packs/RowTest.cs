using System.Text;
using BusinessIndex.Lists;
using BusinessIndex.Tables;
using BusinessIndex.Views;

namespace BusinessIndex.Packs;

/// <summary>Applies a <see cref="Condition"/> to a table's batches. A date is compared as the text that it is stored as.</summary>
internal sealed class RowTest(Condition condition, Field field)
{
    private readonly bool _below = condition.Sign[0] == '<';
    private readonly bool _equal = condition.Sign[^1] == '=';
    private readonly bool _above = condition.Sign[0] == '>';
    private readonly bool _negated = condition.IsNegated;
    private readonly byte[] _text = Encoding.UTF8.GetBytes(CellText.Of(condition.Value));
    private readonly long _number = condition.Value as long? ?? 0;

    public Field Field { get; } = field;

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
}
