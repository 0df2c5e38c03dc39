namespace BusinessIndex.Tables;

/// <summary>A node of a Parquet schema. Every column is optional, and a list has the format's three levels.</summary>
/// <param name="Leaf">The column whose values it holds; null for a group.</param>
internal sealed record SchemaElement(
    string Name,
    int Repetition,
    Field? Leaf = null,
    int Children = 0,
    bool IsList = false
)
{
    private const int Required = 0;
    private const int Optional = 1;
    private const int Repeated = 2;
    private const int Int64Type = 2;
    private const int ByteArrayType = 6;

    private static readonly Annotation TextAnnotation = new(ConvertedType: 0, LogicalType: 1);
    private static readonly Annotation ListAnnotation = new(ConvertedType: 3, LogicalType: 3);

    /// <summary>The tree, depth first.</summary>
    public static SchemaElement[] AllOf(IReadOnlyList<Field> fields) =>
        [new SchemaElement("schema", Required, Children: fields.Count), .. fields.SelectMany(AllOf)];

    public static string[] PathOf(Field field) => [.. AllOf(field).Select(element => element.Name)];

    public static int TypeOf(Field field) => field.IsText ? ByteArrayType : Int64Type;

    public void AddTo(ThriftWriter thrift)
    {
        if (Leaf is not null)
        {
            thrift.Int32(ParquetIds.Element.Type, TypeOf(Leaf));
        }

        thrift.Int32(ParquetIds.Element.Repetition, Repetition);
        thrift.Text(ParquetIds.Element.Name, Name);
        if (Leaf is null)
        {
            thrift.Int32(ParquetIds.Element.Children, Children);
        }

        if (IsList || Leaf?.IsText == true)
        {
            var annotation = IsList ? ListAnnotation : TextAnnotation;
            thrift.Int32(ParquetIds.Element.ConvertedType, annotation.ConvertedType);
            thrift.Struct(ParquetIds.Element.LogicalType, () => thrift.Struct(annotation.LogicalType));
        }
    }

    private static SchemaElement[] AllOf(Field field) =>
        field.IsList
            ?
            [
                new SchemaElement(field.Name, Optional, Children: 1, IsList: true),
                new SchemaElement("list", Repeated, Children: 1),
                new SchemaElement("element", Optional, field),
            ]
            : [new SchemaElement(field.Name, Optional, field)];

    /// <summary>Older readers know only the first.</summary>
    private sealed record Annotation(int ConvertedType, int LogicalType);
}
