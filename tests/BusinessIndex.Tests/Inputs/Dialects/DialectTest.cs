using System.Text;
using BusinessIndex.Deliveries;
using BusinessIndex.Sources;

namespace BusinessIndex.Tests.Dialects;

/// <summary>What one file of a source gave.</summary>
/// <param name="Records">The facts of each row that are not blank, parted by '|', from its key on.</param>
public sealed record FileRead(List<string> Records, long Rejected, string Warnings);

/// <summary>Reads one file, in a delivery that is otherwise clean.</summary>
public abstract class DialectTest : InputTest
{
    protected const string Vat = "vatref,name1,tradstyle1,deathcode,status,postcode,sic92,turnover";
    protected const string Paye = TestDelivery.PayeHeader;

    protected static void AssertMentions(string text, params string[] words) =>
        Assert.All(words, word => Assert.Contains(word, text, StringComparison.Ordinal));

    protected Task<FileRead> ReadVatAsync(params IEnumerable<string> lines) => ReadAsync("VAT", BytesOf(lines));

    protected Task<FileRead> ReadPayeAsync(params IEnumerable<string> lines) => ReadAsync("PAYE", BytesOf(lines));

    protected async Task<FileRead> ReadAsync(string sourceName, byte[] content)
    {
        var source = Source.Named(sourceName);
        var path = $"{sourceName}/{sourceName.ToLowerInvariant()}.csv";
        var converted = await ConvertAsync(Lake.Delivery().Linking("C1 V1 P1").With(path, content));
        var rows = await Rows.ReadAsync(Lake.Lake, converted.Facts(source));
        var records = rows.Select(row => new FactRecord().Unpack(Encoding.UTF8.GetBytes((string)row["record"]!)));
        return new FileRead(
            [.. records.Select(TextOf)],
            converted.Reports()[sourceName].Rejected,
            string.Join('\n', [.. SurveyWarnings, .. converted.Warnings])
        );
    }

    private static byte[] BytesOf(IEnumerable<string> lines) =>
        Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\n")));

    private static string TextOf(FactRecord record)
    {
        var facts = Enum.GetValues<Fact>().Except([Fact.Kind]).Where(fact => !record[fact].IsEmpty);
        return string.Join('|', facts.Select(fact => Encoding.UTF8.GetString(record[fact])));
    }
}
