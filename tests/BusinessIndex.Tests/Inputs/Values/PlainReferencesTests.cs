using System.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Tests.Values;

public sealed class PlainReferencesTests
{
    [Fact]
    public void What_passes_for_plain_is_canonical()
    {
        var random = new Random(1);
        var room = new byte[References.CompanyDigits];
        var plain = new List<ReferenceKind>();
        for (var trial = 0; trial < 30_000; trial++)
        {
            var kind = Enum.GetValues<ReferenceKind>()[trial % 3];
            var text = Encoding.UTF8.GetBytes(random.GetItems<char>("000000111999GBXIE.e é", random.Next(11)));
            if (PlainReferences.IsOne(kind, text))
            {
                Assert.True(References.TryCanonical(kind, text, room, out var canonical));
                Assert.Equal(text, canonical.ToArray());
                Assert.False(References.LinksNothing(text));
                plain.Add(kind);
            }
        }

        Assert.All(Enum.GetValues<ReferenceKind>(), kind => Assert.InRange(plain.Count(one => one == kind), 100, 5000));
    }

    [Theory]
    [InlineData("0", 0L)]
    [InlineData("999999999999999999", 999_999_999_999_999_999)]
    [InlineData("9223372036854775807", long.MaxValue)]
    [InlineData("00000000000000000007", 7L)]
    [InlineData("9223372036854775808", null)]
    [InlineData("1000000000000000000X", null)]
    [InlineData("-1", null)]
    [InlineData("", null)]
    public void A_number_is_digits_alone_that_fit_64_bits(string text, long? number) =>
        Assert.Equal(number, References.AsNumber(Encoding.UTF8.GetBytes(text)));
}
