using System.IO.Pipelines;
using BusinessIndex.Lakes;

namespace BusinessIndex.Lists;

/// <summary>
/// Writes a table that somebody takes away, in the format that its name gives. Make one before the work that fills it,
/// so that a wrong name is refused at once.
/// </summary>
internal sealed class ListWriter(ListFormat format, Func<Func<Stream, Task>, CancellationToken, Task> withStream)
{
    public ListFormat Format => format;

    /// <summary>The file appears whole or not at all.</summary>
    public static ListWriter ToFile(string path)
    {
        var format = ListFormat.Of(path);
        if (Directory.Exists(path))
        {
            throw BiException.Usage($"'{path}' is a folder. Name a file to write.");
        }

        var full = Path.GetFullPath(path);
        var folder = new FolderLake(Path.GetDirectoryName(full)!);
        return new ListWriter(format, (write, cancel) => folder.WriteAsync(Path.GetFileName(full), write, cancel));
    }

    /// <summary>
    /// The stream need not seek, gets only asynchronous writes, and stays open. After an error what it got is
    /// incomplete, so an HTTP response must then be aborted.
    /// </summary>
    public static ListWriter ToStream(Stream stream, ListFormat format) => new(format, async (write, cancel) =>
        {
            // The libraries make some synchronous writes, which a web server refuses.
            var pipe = PipeWriter.Create(stream, new StreamPipeWriterOptions(leaveOpen: true));
            await write(pipe.AsStream(leaveOpen: true));
            await pipe.CompleteAsync();
        });

    /// <summary>Returns the count of rows.</summary>
    public async Task<long> WriteAsync(ListTable table, CancellationToken cancel)
    {
        long count = 0;
        var counted = table with { Rows = table.Rows.Select(Admit) };
        await withStream(stream => format.WriteAsync(counted, stream, cancel), cancel);
        return count;

        object?[] Admit(object?[] row)
        {
            cancel.ThrowIfCancellationRequested();
            ArgumentOutOfRangeException.ThrowIfNotEqual(row.Length, table.Columns.Count);
            format.RequireRoomFor(++count);
            return row;
        }
    }
}
