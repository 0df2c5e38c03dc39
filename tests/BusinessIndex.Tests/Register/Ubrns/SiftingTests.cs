using BusinessIndex.Ubrns;

namespace BusinessIndex.Tests.Ubrns;

public sealed class SiftingTests
{
    [Theory]
    [InlineData(5, 3)]
    [InlineData(25, 15)]
    [InlineData(1000, 16)]
    public void A_month_in_memory_is_bound_by_the_limit_and_by_what_a_store_can_address(
        long limitInGb,
        long roomInGb
    ) => Assert.Equal(roomInGb << 30, Sifting.RoomIn(limitInGb << 30));
}
