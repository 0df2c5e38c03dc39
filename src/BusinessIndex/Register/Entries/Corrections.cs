using System.Text;
using BusinessIndex.Journals;
using BusinessIndex.Runs;
using BusinessIndex.Sources;

namespace BusinessIndex.Entries;

/// <summary>Gives each business its corrections, as the entries are made in order of UBRN.</summary>
internal sealed class Corrections(Journal journal)
{
    private readonly Queue<IGrouping<long, Correction>> _toCome = new(
        journal.Corrections.GroupBy(line => line.Ubrn).OrderBy(business => business.Key)
    );

    private readonly List<CorrectionFinding> _sourceChanged = [];
    private readonly List<Correction> _passedOver = [];

    public IReadOnlyList<CorrectionFinding> SourceChanged => _sourceChanged;

    /// <summary>Once every entry has been made, the corrections that met none.</summary>
    public IReadOnlyList<CorrectionFinding> Retired =>
        [.. _passedOver.Concat(_toCome.SelectMany(lines => lines)).Select(line => FindingOf(line, sourceNow: null))];

    /// <summary>The facts that one business's corrections replace.</summary>
    public static Dictionary<Fact, byte[]> FactsOf(IEnumerable<Correction> lines) =>
        lines.ToDictionary(FactOf, line => Encoding.UTF8.GetBytes(line.Value));

    public static Fact FactOf(Correction line) => FieldOf(line).Correctable!.Fact;

    public void Apply(BusinessRecords business)
    {
        while (_toCome.TryPeek(out var lines) && lines.Key <= business.Ubrn)
        {
            _toCome.Dequeue();
            if (lines.Key < business.Ubrn)
            {
                _passedOver.AddRange(lines);
                continue;
            }

            foreach (var line in lines)
            {
                var sourceNow = business.ValueOf(FieldOf(line));
                if (sourceNow != line.SourceValue)
                {
                    _sourceChanged.Add(FindingOf(line, sourceNow));
                }
            }

            business.Corrected = FactsOf(lines);
        }
    }

    private static EntryField FieldOf(Correction line) =>
        EntrySchema.Find(line.Column) is { Correctable: not null } field
            ? field
            : throw BiException.Failed($"Line {line.Number} of the journal is from a later version of bi. Upgrade bi.");

    private static CorrectionFinding FindingOf(Correction line, string? sourceNow)
    {
        var finding = new CorrectionFinding(line.Number, line.Ubrn, line.Column, line.By);
        return FieldOf(line).IsConfidential
            ? finding
            : finding with
            {
                Value = line.Value,
                SourceThen = line.SourceValue,
                SourceNow = sourceNow,
            };
    }
}
