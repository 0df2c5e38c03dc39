using BusinessIndex.Lakes;
using BusinessIndex.Packs;
using Moq;

namespace BusinessIndex.Tests.Packs;

public sealed class PackTargetTests
{
    [Fact]
    public async Task An_existing_pack_is_an_error_or_ignored_or_replaced_whole()
    {
        using var packs = new PackLake(6);
        await packs.ExportAsync("partitions=3");

        Assert.Contains(
            "already exists",
            (await Assert.ThrowsAsync<BiException>(() => packs.ExportAsync("where=Staff="))).Message,
            StringComparison.Ordinal
        );
        Assert.Null(await packs.ExportAsync("where=Staff=", "mode=ignore"));
        await PackLake.AssertHoldsAsync(packs.Firms, packs.Pack);

        await packs.ExportAsync("where=Staff=", "mode=overwrite");
        await PackLake.AssertHoldsAsync([packs.Firms[4]], packs.Pack);
        Assert.Equal([packs.Pack], Directory.GetFileSystemEntries(packs.Out));
    }

    [Theory]
    [InlineData(false, "pack")]
    [InlineData(false, "pack/thesis.txt")]
    [InlineData(false, "pack/part-00000.parquet")]
    [InlineData(false, "pack/_pack.json")]
    [InlineData(true, "pack/thesis.txt")]
    [InlineData(true, "pack/part-7.parquet/thesis.txt")]
    public async Task Overwrite_removes_nothing_but_a_pack(bool inAPack, string file)
    {
        using var packs = new PackLake(2);
        _ = inAPack ? await packs.ExportAsync() : null;
        Directory.CreateDirectory(Path.GetDirectoryName(packs[file])!);
        await File.WriteAllTextAsync(packs[file], "my work");

        Assert.Contains(
            "only a pack",
            (await Assert.ThrowsAsync<BiException>(() => packs.ExportAsync("mode=overwrite"))).Message,
            StringComparison.Ordinal
        );
        Assert.Equal("my work", await File.ReadAllTextAsync(packs[file]));
    }

    [Fact]
    public async Task An_interrupted_export_has_written_no_plain_text_and_leaves_the_old_pack()
    {
        using var packs = new PackLake(90);
        await packs.ExportAsync();
        using var cancel = new CancellationTokenSource();
        var unfinished = new List<(string Name, string Content)>();
        WhileExporting(packs, () =>
        {
            unfinished.AddRange(
                Directory
                    .GetFiles(packs[".pack.unfinished"], "*.parquet", SearchOption.AllDirectories)
                    .Select(file => (Path.GetFileName(file), File.ReadAllText(file)))
            );
            Assert.Empty(Directory.GetFiles(packs[".pack.unfinished"], "_pack.json", SearchOption.AllDirectories));
            cancel.Cancel();
        });

        await Assert.ThrowsAsync<OperationCanceledException>(() =>
            packs.Export("mode=overwrite", "encrypt=true", "partitions=3").RunAsync(packs.Pack, cancel.Token)
        );
        Assert.Equal("part-000000.parquet", Assert.Single(unfinished).Name);
        Assert.Matches("^PARE", unfinished[0].Content);
        Assert.DoesNotMatch(" LTD|BusinessName", unfinished[0].Content);
        Assert.Equal([packs.Pack], Directory.GetFileSystemEntries(packs.Out));
        await PackLake.AssertHoldsAsync(packs.Firms, packs.Pack);
    }

    [Fact]
    public async Task What_comes_to_the_path_during_an_export_is_kept()
    {
        using var packs = new PackLake(9);
        WhileExporting(packs, () =>
            File.WriteAllText(Path.Join(Directory.CreateDirectory(packs.Pack).FullName, "thesis.txt"), "my work")
        );

        await Assert.ThrowsAsync<BiException>(() => packs.ExportAsync("mode=overwrite"));
        Assert.Equal([packs["pack/thesis.txt"]], Directory.GetFiles(packs.Out, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task A_killed_exports_files_are_cleared_but_a_running_ones_are_not()
    {
        using var packs = new PackLake(2);
        using (var running = new PackTarget(packs.Pack, PackMode.Overwrite))
        {
            Assert.Contains(
                "Another export is writing",
                (await Assert.ThrowsAsync<BiException>(() => packs.ExportAsync())).Message,
                StringComparison.Ordinal
            );
            Assert.True(Directory.Exists(running.Building));
        }

        await File.WriteAllTextAsync(
            Path.Join(Directory.CreateDirectory(packs[".pack.unfinished/new"]).FullName, "part-000007.parquet"),
            "half"
        );
        await File.WriteAllTextAsync(packs[".pack.unfinished/lock"], "");
        await packs.ExportAsync();
        Assert.Equal([packs.Pack], Directory.GetFileSystemEntries(packs.Out));
        await PackLake.AssertHoldsAsync(packs.Firms, packs.Pack);
    }

    /// <summary>Acts when the export has written the rows of the release's first file, and opens the second.</summary>
    private static void WhileExporting(PackLake packs, Action act)
    {
        var real = packs.Lake;
        var lake = new Mock<ILake>();
        lake.Setup(one => one.ListAsync(It.IsAny<string>(), It.IsAny<CancellationToken>())).Returns(real.ListAsync);
        lake.Setup(one => one.ReadDocumentAsync(It.IsAny<string>(), It.IsAny<CancellationToken>()))
            .Returns(real.ReadDocumentAsync);
        lake.Setup(one => one.OpenReadAsync(It.IsAny<string>(), It.IsAny<CancellationToken>()))
            .Returns(
                (string path, CancellationToken cancel) =>
                {
                    if (
                        path.EndsWith("1-" + Layout.Entries, StringComparison.Ordinal)
                        && Directory.Exists(packs[".pack.unfinished"])
                    )
                    {
                        act();
                    }

                    return real.OpenReadAsync(path, cancel);
                }
            );
        packs.Lake = lake.Object;
    }
}
