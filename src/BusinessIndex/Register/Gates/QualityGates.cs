using BusinessIndex.Configuration;
using BusinessIndex.Runs;

namespace BusinessIndex.Gates;

/// <summary>The gates' limits, as shares.</summary>
internal sealed record QualityGates(double Rejects, double Shrinkage, double Churn, double Unresolved, int MinRows)
{
    public double Conflicts { get; init; } = 1;

    public double Unlinked { get; init; } = 1;

    public double Retirement { get; init; } = 1;

    public double Drift { get; init; } = 1;

    public double DriftChanges { get; init; } = 1;

    public bool HoldsCutShort { get; init; }

    public static QualityGates From(Settings settings) =>
        new(
            settings.Get(LoadSettings.RejectsGate),
            settings.Get(LoadSettings.ShrinkageGate),
            settings.Get(LoadSettings.ChurnGate),
            settings.Get(LoadSettings.UnresolvedGate),
            settings.Get(LoadSettings.GateMinRows)
        )
        {
            Conflicts = settings.Get(LoadSettings.ConflictsGate),
            Unlinked = settings.Get(LoadSettings.UnlinkedGate),
            Retirement = settings.Get(LoadSettings.RetirementGate),
            Drift = settings.Get(LoadSettings.DriftGate),
            DriftChanges = settings.Get(LoadSettings.DriftChangesGate),
            HoldsCutShort = settings.Get(LoadSettings.CutShortGate),
        };

    /// <param name="before">The run of the current release, if there is one.</param>
    public List<GateResult> Judge(RunReport run, RunReport? before, GateFindings findings)
    {
        var delivery = new DeliveryGates(this, run, findings);
        var change = before is null ? null : new ChangeGates(this, run, before);
        return
        [
            .. delivery.Rejects(),
            .. change?.Shrinkage(findings.PostcodesBefore) ?? [],
            .. change?.Churn() ?? [],
            .. delivery.Unresolved(),
            .. delivery.Conflicts(),
            .. change?.Unlinked() ?? [],
            .. change?.Retirement() ?? [],
            .. change?.Drift() ?? [],
            .. delivery.CutShort(),
            .. change?.CompaniesAlone() ?? [],
        ];
    }
}
