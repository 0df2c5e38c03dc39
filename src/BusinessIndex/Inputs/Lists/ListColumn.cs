using System.Collections;
using System.Numerics;

namespace BusinessIndex.Lists;

/// <summary>What a column holds. Any value may also be null or <see cref="DBNull"/>.</summary>
internal enum ListType
{
    /// <summary>A value of any type, as <see cref="CellText"/> writes it.</summary>
    Text,

    /// <summary>An integer of any type that fits 64 bits.</summary>
    WholeNumber,

    /// <summary>A double, float or decimal.</summary>
    Decimal,

    /// <summary>A <see cref="DateOnly"/>.</summary>
    Date,
    Boolean,

    /// <summary>A collection of values of any type.</summary>
    TextList,
}

/// <summary>A column of a list to write. Its name may be blank, or that of another.</summary>
internal sealed record ListColumn(string Name, ListType Type = ListType.Text)
{
    private static readonly Type[] WholeNumbers =
    [
        typeof(long),
        typeof(int),
        typeof(uint),
        typeof(short),
        typeof(ushort),
        typeof(sbyte),
        typeof(byte),
        typeof(BigInteger),
    ];

    /// <summary>The column for values of a .NET type.</summary>
    public static ListColumn For(string name, Type values) => new(name, TypeOf(values));

    private static ListType TypeOf(Type values) =>
        values switch
        {
            _ when WholeNumbers.Contains(values) => ListType.WholeNumber,
            _ when values == typeof(double) || values == typeof(float) || values == typeof(decimal) => ListType.Decimal,
            _ when values == typeof(DateOnly) => ListType.Date,
            _ when values == typeof(bool) => ListType.Boolean,
            _ when values.IsAssignableTo(typeof(IList)) && values != typeof(byte[]) => ListType.TextList,
            _ => ListType.Text,
        };
}
