using BusinessIndex.Lakes;

namespace BusinessIndex.Tests.Lakes;

public sealed class LocalFilesTests
{
    [Fact]
    public void Deleting_a_folder_spares_the_large_files_that_its_links_lead_to()
    {
        using var temp = new TempFolder();
        var large = new byte[5 << 20];
        var kept = Path.Join(Directory.CreateDirectory(temp["theirs"]).FullName, "kept");
        var ours = Directory.CreateDirectory(temp["ours"]).FullName;
        File.WriteAllBytes(kept, large);
        File.WriteAllBytes(Path.Join(ours, "table"), large);
        File.CreateSymbolicLink(Path.Join(ours, "file"), kept);
        Directory.CreateSymbolicLink(Path.Join(ours, "folder"), temp["theirs"]);
        Directory.CreateSymbolicLink(temp["link"], temp["theirs"]);

        LocalFiles.Delete(ours);
        LocalFiles.Delete(temp["link"]);

        Assert.Equal([temp["theirs"]], Directory.GetFileSystemEntries(temp.Path));
        Assert.True(File.Exists(kept));
    }
}
