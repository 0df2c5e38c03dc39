using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using BusinessIndex.Configuration;
using BusinessIndex.Lakes;
using BusinessIndex.Packs;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Tables;

namespace BusinessIndex.Tests.Packs;

/// <summary>A release of invented entries in two files, and a folder to export them to.</summary>
internal sealed class PackLake : IDisposable
{
    public const string RunId = "20260301090000-000a1b2c";
    public const string Password = "correct horse ünïcode";
    private readonly TempFolder _temp = new();
    private readonly Dictionary<string, IReadOnlyList<SealedFile>> _tables = [];

    public PackLake(int firms)
    {
        Firms = Firm.Invent(firms);
        Lake = new FolderLake(_temp["lake"]);
        Directory.CreateDirectory(Out);
        Directory.CreateDirectory(Lake.Locate(Layout.RunFolder(RunId)));
        AddFile(Layout.Links, [Field.Number("UBRN")], _ => { });
        AddFile(Layout.Entries, Firm.Fields, table => Array.ForEach(Firms[..(firms / 3)], firm => firm.WriteTo(table)));
        AddFile(Layout.Entries, Firm.Fields, table => Array.ForEach(Firms[(firms / 3)..], firm => firm.WriteTo(table)));
        Save(
            Layout.Current,
            new ReleasePointer(
                1,
                RunId,
                "2026-02",
                0,
                _tables[Layout.Links],
                [new(RunId, "2026-02", default, false)],
                RunId
            )
        );
        Save(
            $"{Layout.RunFolder(RunId)}/{Layout.RunJson}",
            new RunReport
            {
                RunId = RunId,
                Status = RunStatus.Published,
                Delivery = "/srv/private-deliveries",
                Sources = new Dictionary<string, SourceReport>
                {
                    ["VAT"] = new(12, 9, 2, 1, [new("vat-extract.csv", 345, "feedc0de")]),
                },
                Warnings = ["A private warning"],
                Rejects = [new("VAT", "blank key", 2, [new("vat-extract.csv", 3, "", "a private row")])],
                Settings = new Dictionary<string, string>
                {
                    ["gate.churn"] = "35%",
                    ["pack.where"] = "PostCode=private",
                },
            }
        );
    }

    public Firm[] Firms { get; }

    public ILake Lake { get; set; }

    public string Out => _temp["out"];

    public string Pack => this["pack"];

    public string this[string relative] => Path.Join(Out, relative);

    public static Task<PackReader> OpenAsync(string pack, string password = Password) =>
        PackReader.OpenAsync(pack, () => Task.FromResult(password));

    public static async Task<(string Text, long BytesRead)> PrintAsync(string pack, PackQuery? query = null)
    {
        using var reader = await OpenAsync(pack);
        using var output = new MemoryStream();
        reader.Print(query ?? new(), output, default);
        return (Encoding.UTF8.GetString(output.ToArray()), reader.BytesRead);
    }

    public static async Task<JsonArray> RowsAsync(string pack, params string[] where) =>
        JsonNode.Parse((await PrintAsync(pack, new() { Json = true, Where = where })).Text)!.AsArray();

    public static async Task AssertHoldsAsync(IEnumerable<Firm> expected, string pack, params string[] where) =>
        Assert.Equal(
            expected.Select(firm => firm.ToString()),
            JsonSerializer
                .Deserialize<Firm[]>(await RowsAsync(pack, where), JsonSerializerOptions.Web)!
                .Select(firm => firm.ToString())
        );

    /// <summary>Settings are written "key=value", without "pack.". The key derivation is made quick.</summary>
    public PackExport Export(params string[] settings) =>
        new(
            Lake,
            settings
                .Select(pair => pair.Split('=', 2))
                .Aggregate(Settings.Defaults, (sofar, pair) => sofar.With("pack." + pair[0], pair[1]))
        )
        {
            AskPassword = () => Task.FromResult(Password),
            Iterations = 10,
        };

    public Task<ExportResult?> ExportAsync(params string[] settings) => Export(settings).RunAsync(Pack, default);

    /// <summary>Adds a file to one of the release's tables.</summary>
    public void AddFile(string table, Field[] fields, Action<TableWriter> fill)
    {
        var before = _tables.GetValueOrDefault(table, []);
        var path = $"{Layout.RunFolder(RunId)}/{before.Count}-{table}";
        using (var file = File.Create(Lake.Locate(path)))
        {
            using var writer = new TableWriter(file, fields, TableStyle.Kept with { RowGroupRows = 5000 });
            fill(writer);
            writer.Finish();
        }

        var content = File.ReadAllBytes(Lake.Locate(path));
        _tables[table] = [.. before, new(path, content.Length, Convert.ToHexStringLower(SHA256.HashData(content)))];
        Save(
            $"{Layout.RunFolder(RunId)}/{Layout.Manifest}",
            new Release(
                1,
                RunId,
                "2026-02",
                null,
                Firms.Length,
                _tables,
                new Dictionary<string, IReadOnlyList<string>>()
            )
        );
    }

    public void Dispose() => _temp.Dispose();

    private void Save<T>(string path, T document) =>
        File.WriteAllBytes(Lake.Locate(path), LakeJson.Serialize(document));
}
