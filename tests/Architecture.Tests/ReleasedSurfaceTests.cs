using System.CommandLine;
using System.Reflection;
using BiFunctions.Orchestration;
using BusinessIndex.Cli;
using BusinessIndex.Cli.Invoking;
using BusinessIndex.Configuration;
using BusinessIndex.Runs;
using BusinessIndex.Web.Guarding;
using BusinessIndex.Web.Hosting;
using Microsoft.Azure.Functions.Worker;
using static BusinessIndex.TestKit.Released;

namespace Architecture.Tests;

/// <summary>Whatever a release offered is still there.</summary>
public sealed class ReleasedSurfaceTests
{
    [Fact]
    public void Every_released_command_and_flag_is_there() =>
        AssertStillThere("commands", WordsOf(BiApp.CreateRoot(new CommonOptions()), "bi"));

    [Fact]
    public void Every_released_setting_is_there() =>
        AssertStillThere("settings", SettingCatalog.All.SelectMany(setting => setting.Aliases.Append(setting.Key)));

    [Fact]
    public void Every_released_route_is_there()
    {
        var routes =
            from method in typeof(RunOrchestrator).Assembly.GetExportedTypes().SelectMany(type => type.GetMethods())
            from parameter in method.GetParameters()
            from trigger in parameter.GetCustomAttributes<HttpTriggerAttribute>()
            from verb in trigger.Methods!
            select $"{verb.ToUpperInvariant()} /api/{trigger.Route}";

        AssertStillThere("routes", routes);
    }

    [Fact]
    public void Every_released_route_of_the_server_is_there() =>
        AssertStillThere(
            "served-routes",
            Server.Routes(new KeyGuard(null, TimeProvider.System)).Select(route => $"{route.Method} {route.Pattern}")
        );

    [Fact]
    public void Every_released_step_is_there() => AssertStillThere("steps", StepCatalog.All.Select(step => step.Name));

    [Fact]
    public async Task Every_released_key_of_json_output_is_there()
    {
        using var lake = new TestLake();
        var pack = Path.Join(lake.NewFolder(), "pack");
        string[] derived = ["--env", "derived"];
        var cache = $"serve.cache={lake.NewFolder()}";
        var names = lake.NewFile("names.csv", "Name", "Alderwick Forge Ltd");
        var design = lake.NewFile(
            "design.csv",
            "cell_no,seltype,lower_class,upper_class,lower_size,upper_size,prn_start,no_reqd",
            "1,C,0,99999,0,999999,0,0"
        );
        string[][] commands =
        [
            ["run", Repository.Case("identity/2026-01")],
            ["run", Repository.Case("identity/2026-02")],
            ["check", Repository.Case("identity/2026-03")],
            ["run", Repository.Case("publisher-quirks/2026-01"), "--env", "quirks"],
            ["runs"],
            ["report"],
            ["changes"],
            ["search", "company"],
            .. Enumerable.Range(1, 9).Select(number => new[] { "show", $"100000000000000{number}" }),
            ["extract"],
            ["index", "--dry-run", lake.NewFolder()],
            ["export", pack],
            ["open", pack],
            ["rollback"],
            ["import-links", Repository.Case("legacy-links/LINKS_Output.parquet"), "--accept", "--env", "imported"],
            ["sample", lake.NewFolder(), "--businesses", "10"],
            ["config"],
            ["verify"],
            ["run", Repository.Case("derived/2026-01"), "--set", "links=derive", .. derived],
            ["run", Repository.Case("derived/2026-02"), "--set", "links=derive", .. derived],
            ["run", Repository.Case("derived/2026-03"), "--set", "links=derive", .. derived],
            [
                "link",
                Repository.Case("derived/2026-04"),
                "--out",
                pack + ".jsonl",
                "--review",
                pack + ".csv",
                .. derived,
            ],
            ["show", "400000002000", .. derived],
            ["changes", "--since", "2026-01", .. derived],
            ["count", "--by", "Region,JobsBand", "--sum", "Jobs", .. derived],
            ["flows", "--by", "IndustrySection", .. derived],
            ["draw", design, .. derived],
            ["match", names, "--set", cache, .. derived],
            ["match", names, "--out", pack + ".xlsx", "--set", cache, .. derived],
            ["correct", "1000000000000001", "Jobs=5", "--why", "test", .. derived],
            ["rule", "company:1", "paye:120AB1", "different", "--why", "test", .. derived],
            ["journal", .. derived],
            ["prune", "--keep", "1", .. derived],
        ];

        var keys = new List<string>();
        foreach (var command in commands)
        {
            var printed = (await lake.BiAsync([.. command, "--json"])).Expect(0);
            keys.AddRange(KeysOf(printed.Json, $"{command[0]}: $"));
        }

        File.Delete(Directory.GetFiles(lake["PREVIOUS"], "rejects.csv", SearchOption.AllDirectories)[0]);
        keys.AddRange(KeysOf((await lake.BiAsync("verify", "--json")).Expect(1).Json, "verify: $"));

        AssertStillThere("json-keys", keys);
    }

    private static IEnumerable<string> WordsOf(Command command, string path) =>
        [
            path,
            .. command.Arguments.Select(argument => $"{path} <{argument.Name}>"),
            .. command
                .Options.SelectMany(option => option.Aliases.Append(option.Name))
                .Select(flag => $"{path} {flag}"),
            .. command.Subcommands.SelectMany(inner => WordsOf(inner, $"{path} {inner.Name}")),
        ];
}
