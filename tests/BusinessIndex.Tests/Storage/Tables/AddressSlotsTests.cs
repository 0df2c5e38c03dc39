using BusinessIndex.Tables;

namespace BusinessIndex.Tests.Tables;

public sealed class AddressSlotsTests
{
    [Theory]
    [InlineData(7UL)]
    [InlineData(ulong.MaxValue)] // Its home is the last slot, so the search wraps round.
    public void Texts_with_one_hash_keep_their_own_slots(ulong hash)
    {
        byte[][] texts =
        [
            [1],
            [2],
            [1, 2],
            [3],
        ];
        var store = new TextStore(texts.Length);
        var slots = new AddressSlots(texts.Length);

        foreach (var text in texts)
        {
            ref var slot = ref slots.Find(hash, text, store);
            Assert.True(slot.Address.IsNone);
            slot = new AddressSlot((uint)hash, store.AddressOf(store.Add(text)));
        }

        Assert.Equal([0, 1, 2, 3], texts.Select(text => store.PositionAt(slots.Find(hash, text, store).Address)));
        Assert.True(slots.Find(hash, [4], store).Address.IsNone);
        Assert.Equal(0, store.PositionAt(slots.Find(hash).Address));
    }
}
