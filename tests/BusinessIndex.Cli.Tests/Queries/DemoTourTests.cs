using System.Text.RegularExpressions;

namespace BusinessIndex.Cli.Tests.Queries;

public class DemoTourTests
{
    [Fact]
    public async Task The_demo_ends_with_a_search_a_merge_the_report_and_the_page_and_its_commands_work()
    {
        using var lake = new TestLake();

        // A process of its own, since folding accents depends on how the program's runtime is set up.
        using var demo = Bi.Start("demo", "--lake", lake.Root);
        var text = await demo.StandardOutput.ReadToEndAsync();

        Assert.Matches(
            @"\$ bi search oak cafe .*\s+UBRN.*\s+\d{16}  OAK .*CAFÉ[\s\S]*Merge into \d{16}[\s\S]*merged into it[\s\S]*Wales +\d+[05]\s",
            text
        );
        Assert.Contains(
            "<h1>February 2026 is published</h1>",
            File.ReadAllText(Regex.Matches(text, @"^Report: (.*?)\r?$", RegexOptions.Multiline)[^1].Groups[1].Value)
        );
        Assert.Matches(@"open http://127.0.0.1:9000:\s+bi serve --env demo --lake .*\s*$", text);
        var commands = Regex.Matches(text, @"^\$ bi (.*) --lake (.*?)\r?\n(.*)", RegexOptions.Multiline);
        Assert.Equal(3, commands.Count);
        foreach (Match command in commands)
        {
            Assert.Equal(lake.Root, command.Groups[2].Value.Trim('\''));
            Assert.StartsWith(
                command.Groups[3].Value,
                (await lake.BiAsync(command.Groups[1].Value.Split(' '))).Expect(0).Out
            );
        }
    }
}
