using BusinessIndex.Deliveries;
using BusinessIndex.Runs;

namespace BusinessIndex.Gates;

/// <summary>The gates that judge a month against the current release.</summary>
internal sealed class ChangeGates(QualityGates limits, RunReport run, RunReport before)
{
    private static readonly string[] SteadyColumns = ["BusinessName", "PostCode"];

    private readonly Dictionary<string, SourceReport> _delivered = run
        .Sources.Where(source => source.Value.Files.Count > 0 && source.Key != Source.Rulings.Name)
        .ToDictionary();

    /// <summary>Imported links have no period, and are no measure of a month's size or values.</summary>
    private bool FollowsMonth => before.Period is not null;

    private bool FollowsCompaniesAlone => before.LinksFrom == LinkOrigins.Companies;

    public IEnumerable<GateResult> Shrinkage(long postcodesBefore)
    {
        if (!FollowsMonth)
        {
            yield break;
        }

        var gate = new Gate("shrinkage", limits.Shrinkage, limits.MinRows);
        foreach (var (name, rows) in _delivered)
        {
            var loadedBefore = before.Sources.GetValueOrDefault(name)?.Loaded ?? 0;
            var gone = Gone(name == Source.Postcodes.Name ? postcodesBefore : loadedBefore, rows.Loaded);
            yield return gate.Judge(name, gone, $"{name} rows are gone since the current release");
        }

        yield return gate.Judge(
            "entries",
            Gone(before.Entries, run.Entries),
            "entries are gone since the current release"
        );
    }

    public IEnumerable<GateResult> Churn()
    {
        var gate = new Gate("churn", limits.Churn, limits.MinRows);
        if (FollowsCompaniesAlone && run.LinksFrom != LinkOrigins.Companies)
        {
            // Every business without a company is new to this register, and rightly so.
            var companies = run.References[Source.Companies.Name].Total;
            var renumbered = Gone(companies, run.Links - run.Matches.New);
            return [gate.Judge(Source.Links.Name, renumbered, "links with a company got a new UBRN")];
        }

        return [gate.Judge(Source.Links.Name, new Part(run.Matches.New, run.Links), "links got a new UBRN")];
    }

    public IEnumerable<GateResult> Unlinked()
    {
        var gate = new Gate("unlinked", limits.Unlinked, limits.MinRows);
        foreach (var name in run.References.Keys.Where(CameInBothMonths))
        {
            var look = $"Look at the links: have they lost their {name} references, or their last part?";
            yield return gate.JudgeRise(
                name,
                UnlinkedIn(run, name),
                UnlinkedIn(before, name),
                $"{name} records are in no link",
                look
            );
        }
    }

    public IEnumerable<GateResult> Retirement()
    {
        var gate = new Gate("retirement", limits.Retirement, limits.MinRows);
        var look = "Look at the links: are they all there, and of this register?";
        return [gate.Judge(Source.Links.Name, new Part(run.Matches.Retired, before.Links), "live UBRNs retire", look)];
    }

    public IEnumerable<GateResult> Drift() => FollowsMonth ? [.. EmptiedFields(), .. ChangedValues()] : [];

    public IEnumerable<GateResult> CompaniesAlone()
    {
        if (run.LinksFrom == LinkOrigins.Companies && !FollowsCompaniesAlone)
        {
            yield return new GateResult(
                "companies alone",
                Source.Companies.Name,
                Count: 1,
                Of: 1,
                Share: 1,
                Limit: 0,
                Judged: true,
                Tripped: true,
                "Companies House alone would replace a full register, and retire every business without a company. "
                    + "To keep both, give this one its own --env."
            );
        }
    }

    private static Part Gone(long before, long now) => new(Math.Max(0, before - now), before);

    private static Part Lacking(SourceReport rows, string field)
    {
        var converted = rows.Read - rows.Rejected;
        return new Part(converted - rows.Filled!.GetValueOrDefault(field), converted);
    }

    private bool CameInBothMonths(string source) =>
        _delivered.ContainsKey(source) && before.Sources.GetValueOrDefault(source) is { Files.Count: > 0 };

    private Part UnlinkedIn(RunReport month, string source)
    {
        var records = month.Sources[source].Loaded;
        if (before.Unlinked is not null && month.Unlinked is not null)
        {
            return new Part(month.Unlinked[source], records);
        }

        // A run of 1.0 did not count them, so both months get the same estimate.
        var references = month.References.GetValueOrDefault(source);
        return Gone(records, references is null ? 0 : references.Total - references.Unresolved);
    }

    /// <summary>For each source, every field that trips the gate, or else the one that came nearest.</summary>
    private IEnumerable<GateResult> EmptiedFields()
    {
        var gate = new Gate("drift", limits.Drift, limits.MinRows);
        foreach (var (name, rows) in _delivered.Where(source => source.Value.Filled is { Count: > 0 }))
        {
            if (before.Sources.GetValueOrDefault(name) is not { Filled: not null } rowsBefore)
            {
                continue;
            }

            var worstFirst = rows.Filled!.Keys.Order(StringComparer.Ordinal)
                .Select(JudgeField)
                .OrderByDescending(result => result.Share)
                .ToList();
            foreach (var result in worstFirst.Where((result, place) => place == 0 || result.Tripped))
            {
                yield return result;
            }

            GateResult JudgeField(string field) =>
                gate.JudgeRise(
                    name,
                    Lacking(rows, field),
                    Lacking(rowsBefore, field),
                    $"{name} rows give no {field}",
                    $"Look at that column of {rows.Files[0].Name}."
                ) with
                {
                    Field = field,
                };
        }
    }

    private IEnumerable<GateResult> ChangedValues()
    {
        var gate = new Gate("drift", limits.DriftChanges, limits.MinRows);
        var continuing = run.Links - run.Matches.New - run.Matches.Returned;
        foreach (var column in SteadyColumns)
        {
            var changed = new Part(run.Changes?.Columns.GetValueOrDefault(column) ?? 0, continuing);
            var look = "Look at that column in the sources: was it sorted on its own, or saved in another form?";
            yield return gate.Judge(column, changed, $"continuing businesses changed their {column}", look);
        }
    }
}
