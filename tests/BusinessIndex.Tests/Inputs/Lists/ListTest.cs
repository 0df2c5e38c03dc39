using System.Text;
using BusinessIndex.Configuration;
using BusinessIndex.Lakes;
using BusinessIndex.Lists;

namespace BusinessIndex.Tests.Lists;

public abstract class ListTest : IDisposable
{
    protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static async Task AssertRefusedAsync(Task reading, params string[] words)
    {
        var refusal = await Assert.ThrowsAsync<BiException>(() => reading);
        Assert.All(words, word => Assert.Contains(word, refusal.Message, StringComparison.Ordinal));
    }

    private protected static Task<ListReader> OpenAsync(string csv, params string[] expected) =>
        OpenAsync(Encoding.UTF8.GetBytes(csv), "list.csv", expected);

    private protected static Task<ListReader> OpenAsync(byte[] content, string name, params string[] expected) =>
        ListReader.OpenAsync(new MemoryStream(content), name, expected, Settings.Defaults, default);

    /// <summary>The headings and every row, with '|' between cells and '/' between rows.</summary>
    private protected static async Task<string> WholeAsync(ListReader list)
    {
        var rows = await list.ReadWholeAsync(default).Select(row => row.Cells).ToListAsync();
        return string.Join('/', rows.Prepend(list.Headings).Select(cells => string.Join('|', cells)));
    }
}
