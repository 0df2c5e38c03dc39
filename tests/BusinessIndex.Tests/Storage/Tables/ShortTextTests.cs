using BusinessIndex.Tables;

namespace BusinessIndex.Tests.Tables;

public sealed class ShortTextTests
{
    [Fact]
    public void Whatever_follows_a_text_in_its_buffer_changes_no_answer()
    {
        var random = new Random(1);
        for (var length = 0; length <= 2 * ShortText.Width; length++)
        {
            for (var spare = 0; spare <= 2 * ShortText.Width; spare++)
            {
                byte[] text = [.. random.GetItems("ab"u8, length), .. Enumerable.Repeat((byte)'x', spare)];
                var copy = new byte[length + random.Next(2 * ShortText.Width)];

                ShortText.Copy(text, length, copy);
                copy.AsSpan(length).Fill((byte)'y');

                Assert.Equal(text[..length], copy[..length]);
                Assert.False(ShortText.Contains(text, length, (byte)'x'));
                Assert.Equal(spare > 0, ShortText.Contains(text, length + Math.Min(1, spare), (byte)'x'));
            }
        }
    }
}
