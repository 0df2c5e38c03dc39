using System.Globalization;

namespace BusinessIndex.Web.Tests.Matching;

[Collection(nameof(MatchedRegister))]
public sealed class VerdictTests(MatchedRegister register)
{
    [Theory]
    [InlineData("Brambleworth Joinery Ltd|LS1 5SP|", 1, "same postcode; same name")]
    [InlineData("BRAMBLEWORTH JOINERY LTD.||", 1, "no postcode to compare; same name")]
    [InlineData("Brambelworth Joinery|ls15sp|", 1, "same postcode; name differs by one letter")]
    [InlineData("Bramble Worth Joinery Ltd||", 1, "no postcode to compare; same name")]
    [InlineData("Brambleworth Joinery Holdings Ltd|LS1|", 2, "no postcode to compare; same name")]
    [InlineData("Thistlecombe Carpentry Limited||", 1, "no postcode to compare; same previous name")]
    [InlineData("Hollowfield Solar Two Limited|EC1A 1BB|", 4, "same postcode; name has the same words")]
    [InlineData("Copper Kettle Tearoom|BD1 4RN|", 7, "same postcode; same trading name")]
    [InlineData("Dovetail Catering Partners|BD1 4RN|", 7, "same postcode; same trading name")]
    [InlineData("Pennywhistle Foods c/o Quillfeather Payroll Ltd|M2 2JT|", 7, "same postcode; same name")]
    [InlineData("Larkspur Tools Ltd||", 9, "no postcode to compare; same name")]
    [InlineData("The Red Lion|WF1 1UE|", 12, "same postcode; same name")]
    [InlineData("Marrowgate School Ltd 1 School Lane York YO1 7DJ||", 5, "same postcode; same name")]
    [InlineData("||5", 5, "same company number")]
    [InlineData("00000005||", 5, "same company number")]
    [InlineData("Nothing Alike Ltd||Company No. 5", 5, "same company number; no postcode to compare; different name")]
    [InlineData("Larkspur Tools Ltd||8", 8, "same company number; no postcode to compare; same previous name")]
    [InlineData("Oxlip Engineering Ltd||TBC", 8, "no postcode to compare; same name")]
    [InlineData("Oxlip Engineering Ltd||0", 8, "no postcode to compare; same name")]
    [InlineData("Oxlip Engineering Ltd||N/A", 8, "no postcode to compare; same name")]
    public async Task A_row_matches_its_business_and_says_why(string row, int business, string why)
    {
        var answer = await AnswerAsync(row);

        Assert.Equal(
            ("match", $"{MatchedRegister.BeforeFirst + business}", why),
            (answer["MatchVerdict"], answer["MatchUBRN"], answer["MatchWhy"])
        );
        Assert.InRange(double.Parse(answer["MatchProbability"], CultureInfo.InvariantCulture), 0.85, 0.999);
    }

    [Theory]
    [InlineData("Hollowfield Solar 3 Ltd|EC1A 1BB|", 3, "differ in a number")]
    [InlineData("Hollowfield Solar Ltd|EC1A 1BB|", 4, "another is about as likely")]
    [InlineData("Friends of Marrowgate School|YO1 7DJ|", 5, "friends")]
    [InlineData("Zebedee Ltd c/o Quillfeather Payroll Ltd|M2 2JT|", 6, "")]
    [InlineData("Oxlip Engineering Services Ltd|G2 8SP|", 8, "one name is part of the other")]
    [InlineData("Larkspur Tools Ltd|G2 8SP|", 8, "different postcode; same name")]
    [InlineData("Pellamy Bidco Ltd|N1 7GU|", 13, "no business is much like it")]
    [InlineData("Oxlip Engineering|TR1 2LH|5", 8, "the company number is another's")]
    [InlineData("Red Lion||", 12, "another is about as likely")]
    [InlineData("Red Lion|TR1 2LH|", 11, "different postcode")]
    [InlineData("Oxlip Engineering Ltd||5", 5, "the company number is another's")]
    [InlineData("Hollowfield Solar 2 Ltd||3", 4, "the company number is another's")]
    [InlineData("Oxlip Engineering Ltd||99", 8, "no live business has that company number")]
    public async Task A_relative_a_namesake_or_a_contradiction_is_only_a_candidate(string row, int business, string why)
    {
        var answer = await AnswerAsync(row);

        Assert.NotEqual("match", answer["MatchVerdict"]);
        Assert.Equal(
            "",
            answer["MatchUBRN"]
                + answer["MatchCompanyNo"]
                + answer["MatchName"]
                + answer["MatchPostCode"]
                + answer["MatchStatus"]
        );
        Assert.Contains(why, answer["MatchWhy"]);
        Assert.Contains($"{MatchedRegister.BeforeFirst + business}", answer["MatchCandidates"]);
    }

    [Theory]
    [InlineData("Nothing Alike Ltd|TR1 2LH|", "no business is much like it")]
    [InlineData("|LS1 5SP|", "the row has no name or reference")]
    [InlineData("?!|LS1 5SP|", "the row has no name or reference")]
    [InlineData("N/A|LS1 5SP|", "the row has no name or reference")]
    [InlineData("||99", "no live business has that company number")]
    public async Task A_row_without_a_business_has_none(string row, string why)
    {
        var answer = await AnswerAsync(row);

        Assert.Equal(("none", why, ""), (answer["MatchVerdict"], answer["MatchWhy"], answer["MatchCandidates"]));
    }

    [Fact]
    public async Task A_name_from_a_tax_record_is_never_quoted()
    {
        var answer = await AnswerAsync("Dovetail Catering|BD1 4RN|");

        Assert.Contains("PENNYWHISTLE FOODS LTD", answer["MatchCandidates"]);
        Assert.DoesNotContain("PARTNERS", string.Concat(answer.Values));
    }

    private async Task<Dictionary<string, string>> AnswerAsync(string row)
    {
        var list = register.Lake.NewFile("list.csv", "Name,Postcode,Company number", row.Replace('|', ','));
        var table = await register.TableAsync(list);
        return table[0].Split('|').Zip(table[1].Split('|')).ToDictionary();
    }
}
