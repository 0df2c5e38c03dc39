using System.Text;
using BusinessIndex.Links;
using BusinessIndex.Steps;
using BusinessIndex.Tables;
using BusinessIndex.Ubrns;

namespace BusinessIndex.Tests.Ubrns;

public sealed class SiftingTests : LakeTest
{
    [Theory]
    [InlineData(5, 3)]
    [InlineData(25, 15)]
    [InlineData(1000, 16)]
    public void A_month_in_memory_is_bound_by_the_limit_and_by_what_a_store_can_address(
        long limitInGb,
        long roomInGb
    ) => Assert.Equal(roomInGb << 30, Sifting.RoomIn(limitInGb << 30));

    /// <summary>The room is 77 MB, and the text of links is held twice.</summary>
    [Theory]
    [InlineData(30, 70, true)]
    [InlineData(45, 1, false)]
    [InlineData(1, 80, false)]
    public async Task A_month_that_outgrows_the_limit_goes_through_the_joins(int linksMb, int factsMb, bool isHeld)
    {
        Set("memory-limit", "128MB");
        await WriteLinksAsync("links.parquet", linksMb);
        await WriteLinksAsync("facts.parquet", factsMb);

        var sifted = await Lake.HostAsync(
            (host, runId) =>
                host.CallAsync(
                    Sifting.Sift,
                    new SiftInput(runId, SqlJobs.Embedded, ["links.parquet"], Live: [], ["facts.parquet"])
                )
        );

        Assert.Equal(isHeld, sifted.InMemory);
    }

    private Task<long> WriteLinksAsync(string path, int megabytes)
    {
        var link = new LinkContents();
        link.Paye.Add(Encoding.UTF8.GetBytes(new string('P', 1 << 20)));
        return TableWriter.WriteAsync(Lake.Lake, path, PackedLinkWriter.Fields, TableStyle.Fast, Fill, default);

        Task Fill(TableWriter table)
        {
            for (var seq = 0; seq < megabytes; seq++)
            {
                new PackedLinkWriter(table).Add(seq, supplied: null, link);
            }

            return Task.CompletedTask;
        }
    }
}
