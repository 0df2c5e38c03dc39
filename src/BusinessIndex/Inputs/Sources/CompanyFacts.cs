using BusinessIndex.Tables;
using BusinessIndex.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Sources;

internal sealed class CompanyFacts : RecordFacts
{
    private readonly Memo<byte[]> _statuses = new(status => Utf8(TradingStatuses.OfCompany(status)));

    public CompanyFacts()
        : base(FactRecord.Company, "CompanyNumber")
    {
        Read(new("CompanyName"), Fact.Name, (row, column) => row.Name(column, count: 1));
        Read(new("RegAddress.PostCode"), Fact.PostCode, Code);
        Read(new("RegAddress.AddressLine1"), Fact.Address1, Text);
        Read(new("RegAddress.AddressLine2"), Fact.Address2, Text);
        Read(new("RegAddress.PostTown"), Fact.Address3, Text);
        Read(new("RegAddress.County"), Fact.Address4, Text);
        Read(new("RegAddress.Country"), Fact.Address5, Text);
        Read(new("SICCode.SicText_1"), Fact.Industry, new IndustryCodes(isText: true).Read);
        Read(new("CompanyStatus"), Fact.Trading, (row, column) => _statuses[row.Code(column)]);
    }

    public override string? TryAdd(SourceRow row, Column[] facts)
    {
        if (ReadKey(ReferenceKind.Company, row, out var number) is { } reason)
        {
            return reason;
        }

        Start(row, number);
        Record.Add(Fact.Legal, "1"u8);
        End(number, facts);
        return null;
    }
}
