using System.IO.MemoryMappedFiles;
using System.Runtime.InteropServices;

namespace BusinessIndex.Web.Embedded;

/// <summary>A file with one value for each document, read as an array.</summary>
internal sealed unsafe class MappedArray<T> : IDisposable
    where T : unmanaged
{
    private readonly MemoryMappedViewAccessor? _view;
    private readonly T* _first;

    public MappedArray(string path)
    {
        using var stream = OpenSafely(path);
        Count = (int)(stream.Length / sizeof(T));
        if (Count == 0)
        {
            return;
        }

        const MemoryMappedFileAccess Access = MemoryMappedFileAccess.Read;
        using var file = MemoryMappedFile.CreateFromFile(stream, null, 0, Access, HandleInheritability.None, false);
        _view = file.CreateViewAccessor(0, 0, Access);
        _first = (T*)_view.SafeMemoryMappedViewHandle.DangerousGetHandle();
    }

    public int Count { get; }

    public ReadOnlySpan<T> Values => new(_first, Count);

    public ref readonly T this[int document] => ref Values[document];

    public void Dispose() => _view?.Dispose();

    // Reading a mapped file that has been cut short kills the process. Windows lets nobody cut one, and elsewhere
    // this maps a copy that has no name. It is made beside the index's folder, so that no checksum lists it.
    private static FileStream OpenSafely(string path)
    {
        const FileShare Share = FileShare.Read | FileShare.Delete;
        if (OperatingSystem.IsWindows())
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, Share);
        }

        var copy = $"{Path.GetDirectoryName(path)}.{Path.GetRandomFileName()}";
        try
        {
            File.Copy(path, copy);
            return new FileStream(copy, FileMode.Open, FileAccess.Read, Share);
        }
        finally
        {
            File.Delete(copy);
        }
    }
}

internal static class MappedArray
{
    /// <summary>Several threads may each write their own part of one file.</summary>
    public static void WritePart<T>(string path, long firstDocument, T[] values)
        where T : unmanaged
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        RandomAccess.Write(file, MemoryMarshal.AsBytes<T>(values), firstDocument * Marshal.SizeOf<T>());
    }
}
