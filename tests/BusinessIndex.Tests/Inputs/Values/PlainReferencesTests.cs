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
}
