namespace BusinessIndex.Tests.Comparing;

public sealed class WatchListTests : LakeTest
{
    [Theory]
    [InlineData("Supplier,Company number", "One,1", "Two,00000002", "Four,4", "Stranger,99")]
    [InlineData("Name,MatchUBRN", "One,1000000000000001", "Two,1000000000000002", "Four,1000000000000004", "Stranger,")]
    [InlineData("id", "1000000000000001", "1000000000000002", "1000000000000004", "1000000000000099")]
    [InlineData("id,CRN", "7,1", "8,2", "9,4", "1,99")]
    public async Task Only_the_changes_of_a_lists_businesses_are_given_field_by_field(params string[] list)
    {
        await LoadAsync(1, "C1", "C2", "C3", "C4");
        await LoadAsync(2, "C1 V10", "C3 V30", "C4", "C5");
        var path = Lake.NewFile("list.csv", list);

        var rows = await Lake.TableAsync("changes", "--only", path);
        var named = await Lake.TableAsync("changes", "--only", path, "--select", "VatRefs,TurnoverThousands");

        Assert.Equal(
            [
                "UBRN|BusinessName|CompanyNo|Change|Column|Was|Now",
                $"{Ubrn(1)}|COMPANY 1 LTD|00000001|changed|Turnover||A",
                $"{Ubrn(1)}|COMPANY 1 LTD|00000001|changed|TradingPostCode||EF3 4GH",
                $"{Ubrn(2)}|COMPANY 2 LTD|00000002|death|||",
            ],
            rows
        );
        Assert.EndsWith("changed|VatRefs|[]|[10]", named[1]);
        Assert.EndsWith("changed|TurnoverThousands||60", named[2]);
        var warnings = (await Lake.BiAsync("changes", "--only", path)).Expect(0).Error;
        Assert.Contains("list.csv line 5: the register has never had", warnings);
        Assert.Contains("Changes of VatRefs, TurnoverThousands, OtherNames are confidential", warnings);
    }

    [Theory]
    [InlineData("spreadsheet", "UBRN", "1E+15")]
    [InlineData("has no column", "Name", "Oak")]
    [InlineData("line 3", "UBRN", "1000000000000001", "Oak")]
    public async Task A_list_that_cannot_be_trusted_is_refused(string cause, params string[] list)
    {
        await LoadAsync(1, "C1");

        var result = await Lake.BiAsync("changes", "--only", Lake.NewFile("list.csv", list));

        Assert.Contains(cause, result.Expect(3).Error);
    }
}
