using BusinessIndex.Dialects;
using BusinessIndex.Tables;
using BusinessIndex.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Sources;

internal sealed class PayeFacts : TraderFacts
{
    private readonly Memo<DateReadings> _dates = new(text => new DateReadings(text));
    private readonly int _tcn;
    private readonly int _updated;
    private readonly int[] _quarters;
    private long _withTcn;
    private long _withMonth;
    private long _withJobs;

    public PayeFacts()
        : base(FactRecord.Paye, "payeref")
    {
        _tcn = Need(new("stc"));
        _updated = Need(new("jobs_lastupd"));
        _quarters = [Need(new("mar_jobs")), Need(new("june_jobs")), Need(new("sept_jobs")), Need(new("dec_jobs"))];
    }

    public override IReadOnlyList<Field> Fields => [.. base.Fields, Field.Number("tcn")];

    public override string? TryAdd(SourceRow row, Column[] facts)
    {
        if (ReadKey(ReferenceKind.Paye, row, out var key) is { } reason)
        {
            return reason;
        }

        var month = ReadMonth(row);

        long? jobs = null;
        for (var quarter = 0; quarter < 4; quarter++)
        {
            // Each is read, so that a bad value is reported whichever quarter counts.
            var count = row.Number(_quarters[quarter]);
            if (month % 100 == 3 * (quarter + 1))
            {
                jobs = count >= 0 ? count : null;
                row.Note(_quarters[quarter], count < 0 ? "is negative, and gives no count of jobs" : null);
            }
        }

        Start(row, key);
        Record.Add(Fact.Size, jobs);
        Record.Add(Fact.Month, month);

        // Only the lookup can give the industry, and it is joined on when the entries are built.
        Record.EndOpen(Fact.Industry);
        End(key, facts);
        var tcn = row.Number(_tcn);
        facts[3].AddNumber(tcn);
        _withTcn += tcn is null ? 0 : 1;
        _withMonth += month > 0 ? 1 : 0;
        _withJobs += jobs is null ? 0 : 1;
        return null;
    }

    /// <summary>The four quarters count as one field, since an entry takes only that of the last update.</summary>
    public override Dictionary<string, long> Filled() =>
        new(base.Filled())
        {
            [Columns[_tcn].Name] = _withTcn,
            [Columns[_updated].Name] = _withMonth,
            ["mar_jobs to dec_jobs"] = _withJobs,
        };

    /// <summary>0 for a blank, and null for what is no date.</summary>
    private int? ReadMonth(SourceRow row)
    {
        var text = row.Code(_updated);
        if (text.IsEmpty)
        {
            return 0;
        }

        var date = _dates[text];
        if (date.Clue is { } clue)
        {
            row.Clues.Add(clue);
        }

        var (month, note) = date.In(row.Dialect);
        row.Note(_updated, note);
        if (month is not null && !DateReadings.IsQuarter(month))
        {
            row.Note(_updated, "is not in March, June, September or December, and so picks no count of jobs");
        }

        return month;
    }
}
