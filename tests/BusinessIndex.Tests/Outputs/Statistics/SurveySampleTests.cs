namespace BusinessIndex.Tests.Statistics;

public sealed class SurveySampleTests : LakeTest
{
    private const string Header = "cell_no,seltype,lower_class,upper_class,lower_size,upper_size,prn_start,no_reqd";

    private static readonly string[] Frame =
    [
        "name,prn,sic07,paye_empees",
        "a,0.100000000,1110,0",
        "b,0.500000000,47110,9",
        "c,0.700000000,47110,1",
        "d,0.900000000,47110,2",
        "e,0.300000000,47110,10",
        "f,0.400000000,56101,1",
        "g,0.600000000,86101,1",
        "h,0.800000000,47110,",
    ];

    [Fact]
    public async Task A_cell_is_taken_from_its_start_and_wraps_round()
    {
        var design = Lake.NewFile(
            "design.csv",
            Header,
            "1,P,1110,47110,0,9,0.7,3",
            "2,C,1110,47110,10,999,,",
            "3,U,56000,56999,0,9,0,0"
        );
        string[] draw = ["draw", design, "--frame", Lake.NewFile("frame.csv", Frame)];

        var rows = await Lake.TableAsync(draw);

        Assert.Equal("name|prn|sic07|paye_empees|cell_no|Weight", rows[0]);
        Assert.Equal(
            ["a 1 1.33333333333333", "c 1 1.33333333333333", "d 1 1.33333333333333", "e 2 1"],
            rows.Skip(1).Select(Short)
        );
        Assert.Contains("2 of 8 businesses are in no cell", (await Lake.BiAsync(draw)).Expect(0).Error);
    }

    [Fact]
    public async Task A_frame_may_decide_the_cells_and_a_short_cell_gives_all_that_it_has()
    {
        var design = Lake.NewFile("design.csv", "cell_no,seltype,prn_start,no_reqd", "7,P,0.5,5");
        string[] draw =
        [
            "draw",
            design,
            "--frame",
            Lake.NewFile("frame.csv", "name,cell_no,prn", "a,7,0.1", "b,7,0.6", "c,8,0.2"),
        ];

        Assert.Equal(["name|prn|cell_no|Weight", "a|0.1|7|1", "b|0.6|7|1"], await Lake.TableAsync(draw));
        Assert.Contains("Cell 7 asks for 5 and has only 2 businesses", (await Lake.BiAsync(draw)).Expect(0).Error);
    }

    [Theory]
    [InlineData("line 3: cell 2 overlaps cell 1", "1,C,1,50000,0,9,,", "2,C,50000,99999,9,20,,")]
    [InlineData("line 3: cell 1 is there twice", "1,C,1,2,0,9,,", "1,C,3,4,0,9,,")]
    [InlineData("line 2: seltype is 'X'", "1,X,1,2,0,9,,")]
    [InlineData("line 2: prn_start is 2", "1,P,1,2,0,9,2,5")]
    [InlineData("line 2: no_reqd is blank", "1,P,1,2,0,9,0.5,")]
    [InlineData("line 2: lower_size is above", "1,C,1,2,9,0,,")]
    public async Task A_faulty_design_is_refused_with_its_line(string words, params string[] cells)
    {
        var result = await Lake.BiAsync(
            "draw",
            Lake.NewFile("design.csv", [Header, .. cells]),
            "--frame",
            Lake.NewFile("frame.csv", Frame)
        );

        Assert.Contains(words, result.Expect(3).Error);
    }

    [Fact]
    public async Task A_frame_whose_UBRNs_a_spreadsheet_cut_is_refused()
    {
        var design = Lake.NewFile("design.csv", Header, "1,C,1,99999,0,9,,");
        var frame = Lake.NewFile("frame.csv", "UBRN,prn,sic07,Jobs", "1E+15,0.5,47110,1");

        Assert.Contains("lost its last digits", (await Lake.BiAsync("draw", design, "--frame", frame)).Expect(3).Error);
    }

    [Fact]
    public async Task A_frozen_frame_gives_the_sample_that_the_register_does()
    {
        await LoadAsync(1, Enumerable.Range(1, 40).Select(number => $"C{number} P{number}"));
        var design = Lake.NewFile("design.csv", Header, "1,P,47000,47999,0,9,0.95,8");
        var frame = Path.Join(Lake.NewFolder(), "frame.parquet");
        (await Lake.BiAsync("search", "--select", "UBRN,Prn,IndustryCode,Jobs", "--out", frame)).Expect(0);

        var fromRegister = await Lake.TableAsync("draw", design, "--select", "UBRN");
        var fromFrame = await Lake.TableAsync("draw", design, "--frame", frame);

        Assert.Equal(9, fromRegister.Count);
        Assert.Equal(fromRegister.Select(Short).Order(), fromFrame.Select(Short).Order());
        Assert.EndsWith("|1|5", fromRegister[1]);
    }

    private static string Short(string row) =>
        row.Split('|') is [var name, .., var cell, var weight] ? $"{name} {cell} {weight}" : row;
}
