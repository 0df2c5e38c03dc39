using BusinessIndex.Deliveries;
using BusinessIndex.Runs;

namespace BusinessIndex.Gates;

/// <summary>The gates that judge a delivery on its own.</summary>
internal sealed class DeliveryGates(QualityGates limits, RunReport run, GateFindings findings)
{
    private readonly Dictionary<string, SourceReport> _delivered = run
        .Sources.Where(source => source.Value.Files.Count > 0)
        .ToDictionary();

    public IEnumerable<GateResult> Rejects()
    {
        var gate = new Gate("rejects", limits.Rejects, limits.MinRows);
        foreach (var (name, rows) in _delivered)
        {
            yield return gate.Judge(name, new Part(rows.Rejected, rows.Read), $"{name} rows were set aside");
        }
    }

    public IEnumerable<GateResult> Unresolved()
    {
        var gate = new Gate("unresolved", limits.Unresolved, limits.MinRows);
        foreach (var (name, references) in run.References)
        {
            if (run.LinksFrom != LinkOrigins.Companies || name == Source.Companies.Name)
            {
                var unresolved = new Part(references.Unresolved, references.Total);
                yield return gate.Judge(name, unresolved, $"{name} references have no record");
            }
        }
    }

    public IEnumerable<GateResult> Conflicts()
    {
        var gate = new Gate("conflicts", limits.Conflicts, limits.MinRows);
        foreach (var (name, rows) in _delivered.Where(source => HasKeys(source.Key)))
        {
            var look = $"{findings.FirstConflicts.GetValueOrDefault(name)} Is an old copy among the files?".TrimStart();
            var conflicts = new Part(rows.Conflicts, rows.Read);
            yield return gate.Judge(name, conflicts, $"{name} rows repeat a key with other values", look);
        }
    }

    public IEnumerable<GateResult> CutShort()
    {
        var cut = findings.CutShort;
        var files = new Part(cut.Count, Math.Max(cut.Count, _delivered.Values.Sum(source => source.Files.Count)));
        var places = cut.Select(file => file.Finding);
        var finding =
            cut.Count == 0
                ? "No file ends in the middle of a row or link, or has a hole."
                : $"{string.Join(' ', places)} Copy or export it again.";
        yield return new GateResult(
            GateResult.CutShort,
            Subject: cut.Count == 0 ? "files" : cut[0].Source,
            files.Count,
            files.Of,
            (double)files.Share,
            Limit: 0,
            Judged: limits.HoldsCutShort,
            Tripped: limits.HoldsCutShort && cut.Count > 0,
            finding
        );
    }

    private static bool HasKeys(string source) =>
        Source.All.Contains(Source.Named(source)) && source != Source.Links.Name;
}
