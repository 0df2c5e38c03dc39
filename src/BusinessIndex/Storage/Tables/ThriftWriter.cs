using System.Buffers;
using System.Text;

namespace BusinessIndex.Tables;

/// <summary>As much of Thrift's compact protocol as Parquet's headers and footers need. Fields come in order of id.</summary>
internal sealed class ThriftWriter
{
    private const int ShortListLimit = 15;

    private readonly ArrayBufferWriter<byte> _bytes = new();
    private int _lastId;

    private enum Kind
    {
        Int32 = 5,
        Int64 = 6,
        Binary = 8,
        List = 9,
        Struct = 12,
    }

    /// <summary>Writes a struct whose fields the action adds. The result holds until the next call.</summary>
    public ReadOnlySpan<byte> Encode(Action addFields)
    {
        _bytes.ResetWrittenCount();
        WriteStruct(addFields);
        return _bytes.WrittenSpan;
    }

    public void Int32(int id, int value)
    {
        StartField(id, Kind.Int32);
        WriteSigned(value);
    }

    public void Int64(int id, long value)
    {
        StartField(id, Kind.Int64);
        WriteSigned(value);
    }

    public void Binary(int id, ReadOnlySpan<byte> value)
    {
        StartField(id, Kind.Binary);
        WriteBinary(value);
    }

    public void Text(int id, string value) => Binary(id, Encoding.UTF8.GetBytes(value));

    public void Struct(int id, Action? addFields = null)
    {
        StartField(id, Kind.Struct);
        WriteStruct(addFields);
    }

    public void Int32List(int id, int[] values)
    {
        StartList(id, Kind.Int32, values.Length);
        Array.ForEach(values, value => WriteSigned(value));
    }

    public void TextList(int id, string[] values)
    {
        StartList(id, Kind.Binary, values.Length);
        Array.ForEach(values, value => WriteBinary(Encoding.UTF8.GetBytes(value)));
    }

    public void StructList<T>(int id, IReadOnlyCollection<T> items, Action<T> addFields)
    {
        StartList(id, Kind.Struct, items.Count);
        foreach (var item in items)
        {
            WriteStruct(() => addFields(item));
        }
    }

    private void WriteStruct(Action? addFields)
    {
        var outerId = _lastId;
        _lastId = 0;
        addFields?.Invoke();
        WriteByte(0);
        _lastId = outerId;
    }

    private void StartField(int id, Kind kind)
    {
        WriteByte(((id - _lastId) << 4) | (int)kind);
        _lastId = id;
    }

    private void StartList(int id, Kind items, int count)
    {
        StartField(id, Kind.List);
        WriteByte((Math.Min(count, ShortListLimit) << 4) | (int)items);
        if (count >= ShortListLimit)
        {
            _bytes.WriteVarint((ulong)count);
        }
    }

    private void WriteBinary(ReadOnlySpan<byte> value)
    {
        _bytes.WriteVarint((ulong)value.Length);
        _bytes.Write(value);
    }

    private void WriteSigned(long value) => _bytes.WriteVarint((ulong)((value << 1) ^ (value >> 63)));

    private void WriteByte(int value) => _bytes.Write([(byte)value]);
}
