using System.Text;
using BusinessIndex.Tables;

namespace BusinessIndex.Tests.Packs;

/// <summary>An invented entry, as <c>bi open --json</c> prints it.</summary>
internal sealed record Firm(
    long Id,
    string BusinessName,
    string? PostCode,
    long? Staff,
    long[] VatRefs,
    string[] PayeRefs
)
{
    public const long FirstId = 1_000_000_000_000_001;

    public static readonly Field[] Fields =
    [
        Field.Number("id"),
        Field.Text("BusinessName"),
        Field.Text("PostCode"),
        Field.Number("Staff"),
        Field.NumberList("VatRefs"),
        Field.TextList("PayeRefs"),
    ];

    public static Firm[] Invent(int count)
    {
        var random = new Random(count);
        string[] starts = ["OAK", "ÉLAN", "ASH \"&\" ELM,", "ZED", "😀"];
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(number => new Firm(
                    FirstId + number,
                    $"{starts[random.Next(starts.Length)]} {random.NextInt64():X16} LTD",
                    number % 7 == 3 ? null : $"NP{random.Next(300)} 8XG",
                    number % 5 == 4 ? null : random.Next(-3, 40),
                    [.. Enumerable.Range(0, number % 3).Select(item => 868_500_000_000 + (10L * number) + item)],
                    [.. Enumerable.Range(0, number % 4).Select(item => $"065H{number:D6}{item}")]
                )),
        ];
    }

    public void WriteTo(TableWriter table)
    {
        var columns = table.Columns;
        columns[0].AddNumber(Id);
        columns[1].AddText(Encoding.UTF8.GetBytes(BusinessName));
        columns[2].AddText(Encoding.UTF8.GetBytes(PostCode ?? ""));
        columns[3].AddNumber(Staff);
        columns[4].AddRow();
        Array.ForEach(VatRefs, columns[4].Append);
        columns[5].AddRow();
        Array.ForEach(PayeRefs, reference => columns[5].Append(Encoding.UTF8.GetBytes(reference)));
        table.EndRow();
    }

    public override string ToString() =>
        $"{Id}|{BusinessName}|{PostCode ?? "null"}|{Staff}|{string.Join(',', VatRefs)}|{string.Join(',', PayeRefs)}";
}
