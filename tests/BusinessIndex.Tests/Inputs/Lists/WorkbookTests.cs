using System.IO.Compression;
using BusinessIndex.Tests.Deliveries;
using static BusinessIndex.Tests.Lists.TestWorkbook;

namespace BusinessIndex.Tests.Lists;

public sealed class WorkbookTests : ListTest
{
    [Theory]
    [InlineData("<c><v>1000000000000707</v></c>", "1000000000000707")]
    [InlineData("<c><v>1E+15</v></c>", "1000000000000000")]
    [InlineData("<c><v>7247231.0</v></c>", "7247231")]
    [InlineData("<c s=\"2\"><v>7247231</v></c>", "07247231")]
    [InlineData("<c><v>0.30000000000000004</v></c>", "0.3")]
    [InlineData("<c><v>-2.5E-7</v></c>", "-0.00000025")]
    [InlineData("<c s=\"1\"><v>45809</v></c>", "2025-06-01")]
    [InlineData("<c s=\"1\"><v>45809.5</v></c>", "2025-06-01 12:00:00")]
    [InlineData("<c s=\"1\"><v>0.25</v></c>", "06:00:00")]
    [InlineData("<c><f>1+2</f><v>3</v></c>", "3")]
    [InlineData("<c t=\"str\"><f>UPPER(\"oak\")</f><v>OAK</v></c>", "OAK")]
    [InlineData("<c t=\"b\"><v>1</v></c>", "true")]
    [InlineData("ZE1 2AB_x000D_", "ZE1 2AB")]
    public async Task A_cell_is_read_as_its_value(string cell, string text)
    {
        using var list = await OpenAsync(Of(Row(1, "Value") + Row(2, cell)), "list.xlsx");

        Assert.Equal($"Value/{text}", await WholeAsync(list));
    }

    [Fact]
    public async Task The_list_is_found_past_other_sheets_and_titles_whatever_the_file_is_called()
    {
        var rows =
            Row(2, "Suppliers")
            + Row(4, "Name", "Town")
            + Row(5, "Oak", "Ely")
            + Row(7, "Ash", "", "late")
            + Row(9, "<c s=\"1\"/>");

        using var list = await OpenAsync(Of("", Row(1, "Read me"), rows), "upload.csv", "name");

        Assert.Equal("Name|Town|/Oak|Ely|/||/Ash||late", await WholeAsync(list));
        Assert.Equal([5L, 7L], await list.ReadAsync(default).Select(row => row.Line).ToListAsync());
        Assert.Equal(
            [
                "upload.csv: the sheet 'Sheet2' was read, and not 'Sheet1'.",
                "upload.csv row 4: what stands above this was taken for a title, and left out ('Suppliers').",
            ],
            list.Warnings
        );
    }

    [Fact]
    public async Task A_workbook_that_cannot_be_read_is_refused_with_the_cause()
    {
        var sound = Of(Row(1, "Name") + Row(2, "Oak"));
        var changed = sound.ToArray();
        changed[changed.AsSpan().IndexOf("Oak"u8)] = (byte)'Y';
        var document = Packed.Zip(CompressionLevel.Fastest, ("word/document.xml", [1]));

        await AssertRefusedAsync(OpenAsync([0xD0, 0xCF, 0x11, 0xE0, 0xA1], "a.xlsx"), "a.xlsx", "password");
        await AssertRefusedAsync(OpenAsync(sound[..^30], "a.xlsx"), "a.xlsx", "cut short");
        await AssertRefusedAsync(OpenAsync(changed, "a.xlsx"), "a.xlsx", "damaged");
        await AssertRefusedAsync(OpenAsync(Of("<row><c>"), "a.xlsx"), "a.xlsx", "damaged");
        await AssertRefusedAsync(OpenAsync(document, "a.xlsx"), "a.xlsx", "another kind of file");
        await AssertRefusedAsync(OpenAsync(Of(""), "a.xlsx"), "a.xlsx is empty");
    }
}
