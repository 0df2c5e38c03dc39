using BusinessIndex.Configuration;
using BusinessIndex.Deliveries;

namespace BusinessIndex.Tests.Deliveries;

public sealed class ListingTests : InputTest
{
    private const string Download = "BasicCompanyDataAsOneFile-2026-12-01.zip";

    [Theory]
    [InlineData(Download)]
    [InlineData("any name.csv")]
    public async Task One_file_is_companies_alone(string name)
    {
        var listing = await ListAsync(Delivery(name, "other.csv")[name]);

        Assert.True(listing.IsCompaniesAlone);
        Assert.Equal([$"CH {name}"], Names(listing));
    }

    [Theory]
    [InlineData("", true, "CH " + Download, Download, "README.txt", ".git/config")]
    [InlineData("", true, "CH x-part1_2.zip, CH x-part2_2.zip", "x-part2_2.zip", "x-part1_2.zip")]
    [InlineData("", true, "CH BasicCompanyData/BasicCompanyData.csv", "BasicCompanyData/BasicCompanyData.csv")]
    [InlineData("sources=ch", true, "CH any.csv", "any.csv")]
    [InlineData("sources=ch", true, "CH c.csv", "CH/c.csv", "VAT/v.csv", "LINKS/l.json", "LOOKUPS/t.csv")]
    [InlineData("", false, "CH c, VAT v, PAYE p, LINKS l", "CH/c", "VAT/v", "PAYE/p", "LINKS/l", "DECISIONS/d")]
    [InlineData("links=derive", false, "CH c, VAT v, PAYE p", "CH/c", "VAT/v", "PAYE/p", "LINKS/l")]
    [InlineData("links=derive", false, "CH c, VAT v, PAYE p, DECISIONS d", "CH/c", "VAT/v", "PAYE/p", "DECISIONS/d")]
    public async Task The_files_and_settings_say_what_is_read(
        string setting,
        bool isCompaniesAlone,
        string expected,
        params string[] paths
    )
    {
        var settings = Use(setting);

        var listing = await ListAsync(Delivery(paths));

        Assert.Equal(isCompaniesAlone, listing.IsCompaniesAlone);
        Assert.Equal(expected, string.Join(", ", Names(listing)));
        Assert.Empty(DeliveryLayout.FindGaps(paths, settings));
        Assert.Equal(
            listing.Files.Select(file => file.File.Path).Order(),
            paths.Where(path => DeliveryLayout.IsData(path, settings)).Order()
        );
    }

    [Theory]
    [InlineData("", "set sources=ch", "CH/c")]
    [InlineData("", "set links=derive", "CH/c", "VAT/v", "PAYE/p")]
    [InlineData("links=derive", "PAYE is missing", "CH/c", "VAT/v")]
    [InlineData("sources=ch", "CH is missing", "VAT/v", "CH/_SUCCESS")]
    [InlineData("", "missing part2_2", "BasicCompanyData-part1_2.zip")]
    [InlineData("", "CH is missing", Download, "VAT/v")]
    [InlineData("", "CH is missing", Download, "vat.csv")]
    public async Task What_is_missing_is_named(string setting, string words, params string[] paths)
    {
        var gaps = string.Join(' ', DeliveryLayout.FindGaps(paths, Use(setting)));

        var refusal = await Assert.ThrowsAsync<BiException>(() => ListAsync(Delivery(paths)));

        Assert.Contains(words, gaps, StringComparison.Ordinal);
        Assert.Matches($"{words}|There is no delivery", refusal.Message);
    }

    [Theory]
    [InlineData("links=derive", "LINKS: the delivered links were not read")]
    [InlineData("links=delivered", "DECISIONS: the rulings were not read")]
    public async Task A_folder_that_the_settings_leave_unread_is_a_warning(string setting, string warning)
    {
        Use(setting);

        var listing = await ListAsync(Delivery("CH/c", "VAT/v", "PAYE/p", "LINKS/l", "DECISIONS/d"));

        Assert.StartsWith(warning, Assert.Single(listing.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Linking_takes_any_two_sources_and_the_rulings()
    {
        var listing = await ListForLinkingAsync("VAT/v", "PAYE/p", "LINKS/l", "LOOKUPS/t", "DECISIONS/d");

        Assert.Equal(["VAT v", "PAYE p", "DECISIONS d"], Names(listing));
        await AssertRefusalAsync(ListForLinkingAsync("VAT/v", "DECISIONS/d"), "needs two of CH, VAT and PAYE");
    }

    [Theory]
    [InlineData("Delta", "LINKS/_delta_log/0.json")]
    [InlineData("Hudi", "LINKS/.hoodie/hoodie.properties")]
    [InlineData("Iceberg", "LINKS/metadata/v1.metadata.json")]
    public async Task A_table_with_a_log_is_refused_however_it_is_named(string kind, string log)
    {
        var delivery = Delivery("CH/c", "VAT/v", "PAYE/p", "LINKS/part-0.parquet", log);

        await AssertRefusalAsync(ListAsync(delivery), kind, "Export its current rows");
        foreach (var location in new[] { "LINKS", "LINKS/*.parquet" })
        {
            await AssertRefusalAsync(
                DeliveryListing.FindAsync(Lake.Workspace, Source.Links, delivery[location], CancellationToken.None),
                kind
            );
        }
    }

    [Theory]
    [InlineData("which?.csv", "which?.csv")]
    [InlineData("[a].csv", "[a].csv")]
    [InlineData("all*", "v.csv")]
    [InlineData("all*/*.csv", "v.csv")]
    [InlineData("whic??.csv", "which1.csv, which?.csv")]
    public async Task A_path_that_exists_is_no_pattern(string location, string expected)
    {
        var delivery = Delivery("which?.csv", "which1.csv", "[a].csv", "a.csv", "all*/v.csv", "allsorts/w.csv");

        var found = await DeliveryListing.FindAsync(Lake.Workspace, Source.Vat, delivery[location], default);

        Assert.Equal(expected, string.Join(", ", found.Select(file => file.Name).Order(StringComparer.Ordinal)));
    }

    private static IEnumerable<string> Names(DeliveryListing listing) =>
        listing.Files.Select(file => $"{file.Source} {file.Name}");

    private Task<DeliveryListing> ListForLinkingAsync(params string[] paths) =>
        DeliveryListing.ListForLinking.Run(Lake.Workspace, Delivery(paths), CancellationToken.None);

    private Settings Use(string setting)
    {
        if (setting.Split('=') is [var key, var value])
        {
            Set(key, value);
        }

        return Lake.Workspace.Settings;
    }

    private TestDelivery Delivery(params string[] paths) =>
        paths.Aggregate(Lake.Delivery(), (delivery, path) => delivery.With(path, "x"));
}
