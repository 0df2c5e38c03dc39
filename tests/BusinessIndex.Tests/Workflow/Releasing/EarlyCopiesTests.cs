using System.Collections.Concurrent;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;

namespace BusinessIndex.Tests.Releasing;

public sealed class EarlyCopiesTests : LakeTest
{
    private readonly ConcurrentQueue<string> _copied = [];

    private IEnumerable<string> Late => _copied.Where(path => !IsEarly(path));

    [Fact]
    public async Task The_large_tables_are_copied_once_and_before_they_are_sealed()
    {
        var copies = await PublishAsync((_, _, operation) => operation());

        Assert.Equal(copies.Count(copy => Path.GetFileName(copy.File.Path) == Layout.Links), Late.Count());
        Assert.Equal(copies.Count, _copied.Count);
    }

    [Fact]
    public async Task A_copy_that_fails_ahead_is_made_from_the_release()
    {
        var copies = await PublishAsync(
            (name, path, operation) =>
                name == "Copy" && IsEarly(path) ? throw new IOException("The disk is full.") : operation()
        );

        Assert.Contains(_copied, IsEarly);
        Assert.Equal(copies.Count, Late.Count());
    }

    [Fact]
    public async Task A_copy_that_another_attempt_takes_first_is_made_from_the_release()
    {
        var copies = await PublishAsync(
            async (name, path, operation) =>
            {
                await operation();
                if (name == "List" && IsEarly(path) && Directory.Exists(Lake[path]))
                {
                    Directory.Delete(Lake[path], recursive: true);
                }
            }
        );

        Assert.Contains(_copied, IsEarly);
        Assert.Equal(copies.Count, Late.Count());
    }

    private static bool IsEarly(string path) => path.Split('/').Contains("copies");

    /// <summary>Publishes a second month, and checks and returns its working copies.</summary>
    private async Task<List<WorkingCopy>> PublishAsync(Func<string, string, Func<Task>, Task> around)
    {
        await LoadAsync(1, "C1 V1 P1", "C2");
        var watched = new WatchedLake(Lake.Lake, (name, path, operation) =>
        {
            if (name == "Copy")
            {
                _copied.Enqueue(path);
            }

            return around(name, path, operation);
        });
        Lake.Workspace = Lake.Workspace with { Lake = watched };

        var run = await LoadAsync(2, "C1 V1 P1", "C3 V3");

        Assert.Null(run.Error);
        var copies = WorkingCopies.Of((await ReleaseCatalog.CurrentAsync(Lake.Lake, default)).Release);
        Assert.All(copies, copy =>
            Assert.Equal(File.ReadAllBytes(Lake[copy.File.Path]), File.ReadAllBytes(Lake[copy.Path]))
        );
        return copies;
    }
}
