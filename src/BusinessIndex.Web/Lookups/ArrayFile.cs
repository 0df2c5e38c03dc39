using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BusinessIndex.Tables;

namespace BusinessIndex.Web.Lookups;

/// <summary>An array as a file. It is read whole, since a mapped file that is cut short would kill the process.</summary>
internal static class ArrayFile
{
    public static void Write<T>(string path, T[] values)
        where T : unmanaged => File.WriteAllBytes(path, MemoryMarshal.AsBytes<T>(values));

    /// <summary>The files' values, one after another.</summary>
    public static T[] Read<T>(params IReadOnlyList<string> paths)
        where T : unmanaged
    {
        var values = LargeArrays.Uninitialized<T>(paths.Sum(path => new FileInfo(path).Length) / Unsafe.SizeOf<T>());
        var rest = MemoryMarshal.AsBytes(values.AsSpan());
        foreach (var path in paths)
        {
            using var file = File.OpenRead(path);
            file.ReadExactly(rest[..(int)file.Length]);
            rest = rest[(int)file.Length..];
        }

        return values;
    }
}
