using System.Text;
using BusinessIndex.Searches;
using BusinessIndex.Tables;
using CsCheck;

namespace BusinessIndex.Tests.Searches;

public class NameRankingTests
{
    [Theory]
    [InlineData("abc", "A.B.C. LTD")]
    [InlineData("a.b.c.", "ABC LIMITED")]
    [InlineData("a b c", "ABC L.T.D.")]
    [InlineData("o’neil", "O'NEILL ROOFING")]
    [InlineData("oneill", "O’NEILL ROOFING")]
    [InlineData("ormskell", "J.ORMSKELL & CO")]
    [InlineData("co-op", "THE COOP")]
    [InlineData("coop", "THE CO-OP")]
    [InlineData("jones, smith", "SMITH-JONES LLP")]
    [InlineData("fennow and dray", "FENNOW & DRAY")]
    [InlineData("b&q", "B AND Q")]
    [InlineData("oak limited", "\"OAK\" LTD.")]
    [InlineData("cafe zolliq", "CAFÉ ZÖLLIQ")]
    [InlineData("cafe\u0301s", "CAFES")]
    [InlineData("ty dwr", "TŶ DŴR CYF")]
    [InlineData("strasse lodz soren", "STRAßE ŁÓDŹ SØREN")]
    [InlineData("дом", "БОЛЬШОЙ ДОМ")]
    [InlineData("33 real", "+33\u00A0REAL\uFFFE ESTATE")]
    [InlineData("supp oa", "OAK SUPPLIES")]
    [InlineData("mc donalds", "MCDONALDS RESTAURANTS")]
    [InlineData("st johns", "SAINT JOHN'S GARAGE")]
    [InlineData("plc", "BEXTRUM PUBLIC LIMITED COMPANY")]
    public void A_name_is_found(string query, string name) => Assert.True(Rank(query, name).IsHit);

    [Theory]
    [InlineData("tj archer", "T. J. ARCHER LTD")]
    [InlineData("x r m investments", "XRM INVESTMENTS")]
    [InlineData("the piccadilly suites", "PICCADILLY SUITES LIMITED")]
    [InlineData("white horse", "THE WHITEHORSE")]
    [InlineData("smithand sons", "SMITH & SONS")]
    [InlineData("care at yarbeck", "CARE @ YARBECK")]
    [InlineData("care yarbeck", "CARE @ YARBECK")]
    [InlineData("fit plus", "FIT+ LTD")]
    [InlineData("studio seven", "STUDIO 7")]
    [InlineData("1st choice", "FIRST CHOICE")]
    [InlineData("oak intl svcs", "OAK INTERNATIONAL SERVICES")]
    [InlineData("oak property", "OAK PROPERTIES")]
    [InlineData("oak co", "OAK LTD")]
    [InlineData("oak plc", "OAK P.L.C.")]
    [InlineData("oak cic", "OAK COMMUNITY INTEREST COMPANY")]
    [InlineData("big pac", "BIG PAC LTD")]
    public void It_is_the_same_name(string query, string name) =>
        Assert.InRange(Rank(query, name).Fit, Fit.Exact, Fit.Same);

    [Theory]
    [InlineData("t k archer", "T J ARCHER", 1)]
    [InlineData("tge white horse", "THE WHITE HORSE", 1)]
    [InlineData("studio sevem", "STUDIO SEVEN", 1)]
    [InlineData("studio 45", "STUDIO 54", 1)]
    [InlineData("neill", "O'NEILL ROOFING", 1)]
    [InlineData("oak uk", "OAK LTD", 1)]
    [InlineData("oak group joinery", "OAK JOINERY SUPPLIES", 1)]
    [InlineData("brambelwroth", "BRAMBLEWORTH JOINERY", 2)]
    [InlineData("oak joinery leeds", "OAK JOINERY", 2)]
    [InlineData("oak joinrey leeds", "OAK JOINERY", 3)]
    public void It_is_a_near_name(string query, string name, int slips) =>
        Assert.Equal((Fit.Near, slips), (Rank(query, name).Fit, Rank(query, name).Slips));

    [Theory]
    [InlineData("oak", "CLOAK LTD")]
    [InlineData("oak", "O A KING")]
    [InlineData("oak ash", "OAK ELM")]
    [InlineData("lim", "OAK LIMITED")]
    [InlineData("oak", "")]
    public void A_name_is_not_found(string query, string name) => Assert.False(Rank(query, name).IsHit);

    [Fact]
    public void Closer_fits_rank_first()
    {
        (string Name, string Style)[] bestFirst =
        [
            ("OAK SUPPLIES LTD", ""),
            ("OAK SUPPLIES LIMITED", ""),
            ("J SMITH", "Oak Supplies"),
            ("THE OAK SUPPLY CO LTD", ""),
            ("OAK SUPPLIES UK", ""),
            ("OAK SUPPLIES (NORTHERN) LTD", ""),
            ("SUPPLIES OF OAK", ""),
            ("OAKLEY SUPPLIES", ""),
            ("OAK LTD", "Garden Supplies"),
            ("OAT SUPPLIES", ""),
            ("OAT SUPPLIES NORTH", ""),
            ("OAK LTD", ""),
        ];

        var ranks = bestFirst.Select(one => Rank("oak supplies ltd", one.Name, one.Style).Order).ToList();

        Assert.Equal(ranks.Distinct().Order(), ranks);
    }

    [Fact]
    public void Any_name_is_an_exact_fit_for_itself() =>
        Gen.String[Gen.Char["abLTDltdANDé'. -&9ß@;|="], 0, 300]
            .Sample(
                name => Assert.Equal(Fit.Exact, Rank($"x{name}", $"x{name}").Fit),
                seed: "0000000000a1",
                iter: 300,
                threads: 1
            );

    [Fact]
    public void A_name_with_any_one_slip_is_near_at_least()
    {
        const string Name = "THE A B SEVEN STARS & CO";
        var slips = Names.Spelling.OneSlipFrom(Name.Replace("&", "AND", StringComparison.Ordinal));

        Assert.All(slips, typed => Assert.True(Rank(typed, $"{Name} LTD") is { Fit: <= Fit.Near, Slips: <= 1 }, typed));
    }

    [Theory]
    [InlineData("ls12ab", "LS1 2AB", true)]
    [InlineData("LS1 2AB", "ls12ab", true)]
    [InlineData("LS1 2", "LS1 2AB", true)]
    [InlineData("LS1 2", "LS12 3AB", false)]
    [InlineData("LS12A", "LS1 2AB", true)]
    [InlineData("LS1", "LS1 2AB", true)]
    [InlineData("LS1", "LS11 2AB", false)]
    [InlineData("LS12", "LS1 2AB", false)]
    [InlineData("EC1", "EC1A 1BB", true)]
    [InlineData("LS", "LS11 2AB", true)]
    [InlineData("L", "LS1 2AB", false)]
    [InlineData("LS1", "", false)]
    public void A_postcode_filter_takes_whole_parts(string typed, string postcode, bool accepted) =>
        Assert.Equal(accepted, SearchFilter.Postcode(typed).Accepts(Encoding.UTF8.GetBytes(postcode)));

    /// <summary>A search without an index must not pass over a name that fits, so that is checked too.</summary>
    private static NameRank Rank(string query, string name, string style = "")
    {
        Column[] columns = [new(Field.Text("name")), new(Field.Text("style"))];
        columns[0].AddText(Encoding.UTF8.GetBytes(name));
        columns[1].AddText(Encoding.UTF8.GetBytes(style));
        var typed = new TypedName(query);
        var rank = new NameRanking(typed).Rank(PackedName.Pack(KnownName.AllOf(columns, row: 0)));

        Assert.True(
            rank.Fit == Fit.None || new LetterPairs(typed).MayFit(columns, row: 0, mayBeNear: !rank.IsHit),
            $"{name} would be passed over."
        );
        return rank;
    }
}
