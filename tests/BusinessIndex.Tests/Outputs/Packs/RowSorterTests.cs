using System.Text;
using BusinessIndex.Lakes;
using BusinessIndex.Packs;
using BusinessIndex.Tables;

namespace BusinessIndex.Tests.Packs;

public sealed class RowSorterTests
{
    [Theory]
    [InlineData(1 << 20, 0)]
    [InlineData(20_000, 4)]
    [InlineData(1, 31)]
    public void Rows_come_out_in_stable_order_and_spills_are_encrypted(int bufferBytes, int spills)
    {
        using var temp = new TempFolder();
        var firms = Firm.Invent(2000);
        Field[] fields = [Field.Number("Staff"), Field.Text("BusinessName")];
        var columns = Array.ConvertAll(fields, field => new Column(field));
        var sorter = new RowSorter(fields, fields[0], temp.Path, default) { BufferBytes = bufferBytes };
        foreach (var firm in firms)
        {
            columns[0].AddNumber(firm.Staff);
            columns[1].AddText(Encoding.UTF8.GetBytes(firm.BusinessName));
            sorter.Add(columns, columns[0].Rows - 1);
        }

        Assert.Equal(spills, Directory.GetFiles(temp.Path).Length);
        Assert.All(Directory.GetFiles(temp.Path).Select(File.ReadAllText), spilt =>
            Assert.DoesNotMatch(" LTD|BusinessName", spilt)
        );

        var names = new List<string?>();
        sorter.Drain((batch, row) => names.Add(batch[1].TextOrNull(row)));
        Assert.Equal(firms.OrderBy(firm => firm.Staff).Select(firm => firm.BusinessName), names);
        Assert.Empty(Directory.GetFiles(temp.Path));
    }
}
