using System.Collections.Concurrent;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;

namespace BusinessIndex.Tests.Releasing;

public sealed class EarlyCopiesTests : LakeTest
{
    [Fact]
    public async Task The_large_tables_are_copied_once_and_before_they_are_sealed()
    {
        await LoadAsync(1, "C1 V1 P1", "C2");
        var copied = new ConcurrentQueue<string>();
        var watched = new WatchedLake(Lake.Lake, (name, path, operation) =>
        {
            if (name == "Copy")
            {
                copied.Enqueue(path);
            }

            return operation();
        });
        Lake.Workspace = Lake.Workspace with { Lake = watched };

        await LoadAsync(2, "C1 V1 P1", "C3 V3");

        var release = (await ReleaseCatalog.CurrentAsync(Lake.Lake, default)).Release;
        Assert.All(WorkingCopies.Of(release), copy =>
            Assert.Equal(File.ReadAllBytes(Lake[copy.File.Path]), File.ReadAllBytes(Lake[copy.Path]))
        );

        // An early copy does not yet have its table's name.
        var late = copied
            .Select(path => Path.GetFileName(path))
            .Where(name => name.EndsWith(".parquet", StringComparison.Ordinal));
        Assert.Equal([Layout.Links], late);
        Assert.Equal(WorkingCopies.Of(release).Count, copied.Count);
    }
}
