namespace BusinessIndex.Journals;

/// <summary>The journal's lines, oldest first, and which of them count.</summary>
internal sealed class Journal(IReadOnlyList<JournalLine> lines)
{
    private readonly ILookup<int, Withdrawal> _withdrawals = lines
        .OfType<Withdrawal>()
        .ToLookup(line => line.Withdraws);
    private readonly Dictionary<int, JournalLine> _byNumber = lines.ToDictionary(line => line.Number);
    private Dictionary<(long Ubrn, string Column), Correction>? _corrections;

    public IReadOnlyList<JournalLine> Lines => lines;

    /// <summary>The number of the last line.</summary>
    public int Count => lines is [.., var last] ? last.Number : 0;

    /// <summary>Of several for one field the last counts, until it is withdrawn.</summary>
    public IEnumerable<Correction> Corrections => CorrectionsByField.Values.OrderBy(line => line.Number);

    public IEnumerable<RulingLine> Rulings => Standing.OfType<RulingLine>();

    /// <summary>The lines that were not withdrawn.</summary>
    public IEnumerable<JournalLine> Standing => lines.Where(line => WithdrawalOf(line.Number) is null);

    private Dictionary<(long Ubrn, string Column), Correction> CorrectionsByField =>
        _corrections ??= Standing
            .OfType<Correction>()
            .GroupBy(line => (line.Ubrn, line.Column))
            .ToDictionary(same => same.Key, same => same.Last());

    /// <summary>The journal as it stood when it had so many lines.</summary>
    public Journal UpTo(int count) => count >= Count ? this : new([.. lines.Where(line => line.Number <= count)]);

    public JournalLine? Find(int number) => _byNumber.GetValueOrDefault(number);

    public Withdrawal? WithdrawalOf(int number) => _withdrawals[number].FirstOrDefault();

    public Correction? CorrectionOf(long ubrn, string column) => CorrectionsByField.GetValueOrDefault((ubrn, column));

    /// <summary>What a run has yet to apply.</summary>
    /// <param name="applied">How many lines the current release applied.</param>
    public IEnumerable<JournalLine> WaitingAfter(int applied) => lines.Where(line => IsWaiting(line, applied));

    public string DescribeWaiting(int applied) =>
        WaitingAfter(applied).Count() is > 0 and var count
            ? $"{Figures.Count(count, "decision is", "decisions are")} waiting for the next run."
            : "Nothing is waiting for the next run.";

    public ListedLine List(JournalLine line, int applied)
    {
        var state = EndOf(line) ?? (IsWaiting(line, applied) ? ListedLine.Waiting : ListedLine.Applied);
        var decision = SubjectOf(line) == line ? line.Describe() : $"{line.Describe()} ({SubjectOf(line).Describe()})";
        return new ListedLine(line.Number, state, line.At, line.By, decision, line.Why);
    }

    /// <summary>For a withdrawal, the line that it withdraws. Any other line is its own subject.</summary>
    public JournalLine SubjectOf(JournalLine line) => line is Withdrawal one ? Find(one.Withdraws) ?? line : line;

    /// <summary>A line that was withdrawn or replaced before any run applied it leaves nothing to do.</summary>
    public bool IsWaiting(JournalLine line, int applied) =>
        line.Number > applied
        && (line is Withdrawal withdrawal ? withdrawal.Withdraws <= applied : EndOf(line) is null);

    /// <summary>Null while it counts.</summary>
    private string? EndOf(JournalLine line) =>
        line switch
        {
            _ when WithdrawalOf(line.Number) is not null => ListedLine.Withdrawn,
            Correction one when CorrectionOf(one.Ubrn, one.Column) != one => ListedLine.Replaced,
            _ => null,
        };
}
