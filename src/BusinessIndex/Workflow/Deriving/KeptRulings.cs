using BusinessIndex.Converting;
using BusinessIndex.Deliveries;
using BusinessIndex.Lakes;
using BusinessIndex.Linking;
using BusinessIndex.Releases;
using BusinessIndex.Runs;

namespace BusinessIndex.Deriving;

internal sealed record CarryRulingsInput(string RunId, Release Release);

internal sealed record CompareRulingsInput(Release Release, RulingFiles Delivered);

/// <summary>
/// The rulings in force, in scratch space. The release keeps them, in case the next delivery has none.
/// </summary>
internal sealed record KeptRulings(IReadOnlyList<string> Table, RulingFiles Files)
{
    private const string StillInForce =
        "DECISIONS: the delivery has no ruling, so those of the current release stay in force. "
        + "To end one, rule the other way on its pair, or deliver the other rulings without it.";

    public static readonly Step<CarryRulingsInput, KeptRulings> Carry = new("CarryDecisions", CarryAsync);

    public static readonly Step<CompareRulingsInput, IReadOnlyList<string>> Compare = new(
        "CompareDecisions",
        CompareAsync
    );

    public static readonly KeptRulings None = new(Table: [], new RulingFiles(Facts: [], Names: []));

    private static readonly string FactsTable = Layout.FactsOf(Source.Rulings.Name);

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The delivery's, or else the current release's, or else none.</summary>
    public static async Task<KeptRulings> FindAsync(
        IWorkflowHost host,
        string runId,
        ConvertedDelivery delivery,
        Release? current
    )
    {
        var source = Source.Rulings;
        var names = delivery.Texts(source).Select(text => text.Name);
        var delivered = new KeptRulings(delivery.Details(source), new RulingFiles(delivery.Facts(source), [.. names]));
        if (current is null || !current.Tables.ContainsKey(FactsTable))
        {
            return delivered;
        }

        // A review list that nobody has filled in must not wipe out earlier rulings.
        if (delivery.Reports().GetValueOrDefault(source.Name) is not { Loaded: > 0 })
        {
            var carried = await host.CallAsync(Carry, new CarryRulingsInput(runId, current));
            return delivered.Files.Names.Count == 0 ? carried : carried with { Warnings = [StillInForce] };
        }

        return delivered with
        {
            Warnings = await host.CallAsync(Compare, new CompareRulingsInput(current, delivered.Files)),
        };
    }

    /// <summary>Adds them, if there are any, to what a release is to keep.</summary>
    public void AddTo(
        IDictionary<string, IReadOnlyList<string>> tables,
        IDictionary<string, IReadOnlyList<string>> sourceFiles
    )
    {
        if (Table.Count > 0)
        {
            tables[Layout.Decisions] = Table;
            tables[FactsTable] = Files.Facts;
            sourceFiles[Source.Rulings.Name] = Files.Names;
        }
    }

    private static async Task<KeptRulings> CarryAsync(
        Workspace workspace,
        CarryRulingsInput input,
        CancellationToken cancel
    )
    {
        var files = new RulingFiles(await CopyAsync(FactsTable), input.Release.SourceFiles[Source.Rulings.Name]);
        return new KeptRulings(await CopyAsync(Layout.Decisions), files);

        async Task<IReadOnlyList<string>> CopyAsync(string table)
        {
            var copies = new List<string>();
            foreach (var part in await ReleaseCatalog.RequireAsync(workspace.Lake, input.Release, table, cancel))
            {
                copies.Add(Layout.NewAttempt(input.RunId, "rulings") + ".parquet");
                await workspace.Lake.CopyAsync(part, copies[^1], cancel);
            }

            return copies;
        }
    }

    /// <summary>Warns of pairs on which the release has a ruling, and the delivery none.</summary>
    private static async Task<IReadOnlyList<string>> CompareAsync(
        Workspace workspace,
        CompareRulingsInput input,
        CancellationToken cancel
    )
    {
        var lake = workspace.Lake;
        var facts = await ReleaseCatalog.RequireAsync(lake, input.Release, FactsTable, cancel);
        var kept = new RulingFiles(facts, input.Release.SourceFiles[Source.Rulings.Name]);
        var earlier = await Rulings.ReadAsync(lake, kept, cancel);
        var delivered = await Rulings.ReadAsync(lake, input.Delivered, cancel);

        var pairs = delivered
            .SelectMany(ruling => new[] { (ruling.One, ruling.Other), (ruling.Other, ruling.One) })
            .ToHashSet();
        var dropped = earlier.FindAll(ruling => !pairs.Contains((ruling.One, ruling.Other)));
        if (dropped is not [var first, ..])
        {
            return [];
        }

        return
        [
            $"DECISIONS: the delivery drops {Figures.Count(dropped.Count, "ruling")} of the current release, such as "
                + $"{first.Where}, on {first.One} and {first.Other}. To keep them, deliver the earlier files too.",
        ];
    }
}
