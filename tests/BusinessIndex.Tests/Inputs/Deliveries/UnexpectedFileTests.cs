namespace BusinessIndex.Tests.Deliveries;

public sealed class UnexpectedFileTests : InputTest
{
    private TestDelivery Month => field ??= Lake.Delivery().Linking("C1 V2 P3", "V4");

    [Theory]
    [InlineData("vat.csv.gpg", "8c0d04090302")]
    [InlineData("vat.csv", "85010c03")]
    [InlineData("vat.pgp", "c1c04c03")]
    [InlineData("vat.csv.enc", "53616c7465645f5f")]
    [InlineData("vat.csv.asc", "2d2d2d2d2d424547494e20504750204d455353414745")]
    [InlineData("vat.csv", "0102")]
    public Task An_encrypted_file_is_refused_as_one(string name, string start)
    {
        var noise = new byte[600];
        new Random(1).NextBytes(noise);
        Month.Without("VAT/vat.csv").With($"VAT/{name}", [.. Convert.FromHexString(start), .. noise]);

        return AssertRefusalAsync(ConvertAsync(Month), name, "encrypted");
    }

    [Fact]
    public async Task An_encrypted_file_beside_its_decrypted_one_is_passed_over() =>
        Assert.Equal(
            ["VAT: vat.csv.gpg has its decrypted file beside it, and was ignored."],
            (await ListAsync(Month.With("VAT/vat.csv.gpg", "x"))).Warnings
        );

    [Fact]
    public async Task What_lies_outside_every_source_is_named()
    {
        string[] paths =
        [
            "CHARITIES/a.csv",
            "CHARITIES/b/c.csv",
            "hmrc/ct/a.csv",
            "extra.csv",
            "README.md",
            "_READY",
            ".git/config",
            "mine/tcn.csv",
        ];
        Array.ForEach(paths, path => Month.With(path, "x"));
        Set("source.lookups", "mine");

        var warning = Assert.Single((await ListAsync(Month)).Warnings);

        Assert.StartsWith("Nothing was read from CHARITIES/, extra.csv, hmrc/ct/. ", warning, StringComparison.Ordinal);
    }

    [Fact]
    public Task A_misnamed_folder_is_named_with_the_source_that_is_missing() =>
        AssertRefusalAsync(
            ListAsync(Month.Without("VAT/vat.csv").With("VAT 2026/vat.csv", "x")),
            "VAT is missing",
            "from VAT 2026/"
        );

    [Fact]
    public async Task A_copy_that_overrides_the_real_file_is_named()
    {
        Month
            .With(
                "VAT/archive/vat.csv",
                TestDelivery.VatHeader,
                "2,Trader 2,0,2,EF3 4GH,56101,60",
                "4,Trader 4,0,2,EF3 4GH,56101,9000"
            )
            .With("LINKS/links-LAPTOP.json", TestDelivery.Link("V4"))
            .Appending("LOOKUPS/lookup.csv", "100,1500", "100,47110");

        var run = await Lake.LoadAsync(Month);

        string[] told =
        [
            "LOOKUPS: lookup.csv line 4: a key came again with other values, and its first row counts (1 row in all).",
            "VAT: vat.csv line 3: archive/vat.csv is read first, and overrides 2 rows of this file, 1 of them with other values.",
            "LINKS: links.json line 2: links-LAPTOP.json is read first, and overrides 1 row of this file.",
        ];
        Assert.Equal(told, run.Warnings.Select(warning => warning.Split(" If ")[0]));
    }
}
