namespace BusinessIndex.Tables;

/// <summary>
/// A column's name and type. Every table here holds only text, 64-bit integers, and lists of one or the other.
/// </summary>
public sealed record Field(string Name, bool IsText, bool IsList)
{
    public static Field Text(string name) => new(name, IsText: true, IsList: false);

    public static Field Number(string name) => new(name, IsText: false, IsList: false);

    public static Field TextList(string name) => new(name, IsText: true, IsList: true);

    public static Field NumberList(string name) => new(name, IsText: false, IsList: true);

    internal bool IsNamed(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    internal static string[] NamesOf(IEnumerable<Field> fields) => [.. fields.Select(field => field.Name)];
}
