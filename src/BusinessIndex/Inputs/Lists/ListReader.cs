using System.Runtime.CompilerServices;
using System.Text;
using BusinessIndex.Configuration;
using BusinessIndex.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Lists;

/// <summary>
/// A table that somebody brought, as CSV, .xlsx or Parquet. Opening it reads it through once, so that a fault in its
/// last row is known before any answer is written.
/// </summary>
internal sealed class ListReader : IDisposable
{
    private readonly ListFiles _files;
    private readonly RawList _raw;
    private readonly ListSurvey _survey;
    private readonly List<string> _warnings;

    private ListReader(string name, ListFiles files, RawList raw, ListSurvey survey)
    {
        Name = name;
        _files = files;
        _raw = raw;
        _survey = survey;
        _warnings = [.. raw.Warnings, .. survey.Oddities.Select(oddity => oddity.Describe(PlaceOf(oddity.Line)))];
        Headings = Fit(raw.Headings);
    }

    /// <summary>The path or the upload's name, for messages.</summary>
    public string Name { get; }

    /// <summary>As written, repeated or blank ones too. A blank one is added above values that have none.</summary>
    public IReadOnlyList<string> Headings { get; }

    /// <summary>How many rows are not blank.</summary>
    public long RowCount => _survey.Rows;

    /// <summary>All that was left out or guessed at. Show these last, since finding a column may add one.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    public bool HasDecimalComma => _raw.HasDecimalComma;

    /// <param name="expected">Headings that the caller will look for, which help to tell the header and the sheet.</param>
    public static Task<ListReader> OpenAsync(
        string path,
        IReadOnlyList<string> expected,
        Settings settings,
        CancellationToken cancel
    ) => OpenAsync(path, files => files.OpenFileAsync(path), expected, settings, cancel);

    /// <summary>The stream, such as an upload, is copied to a private temporary file until this is disposed.</summary>
    public static Task<ListReader> OpenAsync(
        Stream content,
        string name,
        IReadOnlyList<string> expected,
        Settings settings,
        CancellationToken cancel
    ) => OpenAsync(name, files => files.CopyAsync(content), expected, settings, cancel);

    /// <summary>The column under the first of these headings that the list has, compared as a delivery's are.</summary>
    public int? Find(params IReadOnlyList<string> headings)
    {
        var column = new Sources.NeededColumn(headings[0], MayBeAbsent: true, [.. headings.Skip(1)]);
        var found = Dialects.Headings.Readings(Headings).Select(column.FindIn).FirstOrDefault(all => all.Length > 0);
        if (found is [var first, _, ..])
        {
            Warn($"{Name}: several columns are headed {Headings[first]}, and the first was read.");
        }

        return found?[0];
    }

    /// <summary>The same for a column that must be there.</summary>
    public int Require(params IReadOnlyList<string> headings) =>
        Find(headings)
        ?? throw BiException.Refused(
            $"{Name} has no column {string.Join(" or ", headings)}. "
                + $"Its headings are '{Findings.Shorten(string.Join(", ", Headings), most: 300)}'. Rename or add one."
        );

    /// <summary>The rows that are not blank, in order. They can be gone through again, but not twice at once.</summary>
    public IAsyncEnumerable<ListRow> ReadAsync(CancellationToken cancel) =>
        ReadWholeAsync(cancel).Where(row => !row.IsBlank);

    /// <summary>The same with the blank rows between them, for a list that goes back out.</summary>
    public async IAsyncEnumerable<ListRow> ReadWholeAsync([EnumeratorCancellation] CancellationToken cancel)
    {
        await foreach (var row in _raw.Rows().TakeWhile(row => row.Line <= _survey.LastLine))
        {
            cancel.ThrowIfCancellationRequested();

            // With one column, an empty line is how a spreadsheet saves a blank value.
            if (row.Cells.Length > 0 || _survey.Width == 1)
            {
                yield return new ListRow(this, row.Line, Fit(row.Cells), _survey.FaultOf(row));
            }
        }
    }

    public string PlaceOf(long line) => $"{Name} {(_raw.IsText ? "line" : "row")} {line}";

    public bool WritesForNoValue(string word) => _survey.IsHabit(word);

    public void Warn(string warning)
    {
        if (!_warnings.Contains(warning))
        {
            _warnings.Add(warning);
        }
    }

    public void Dispose() => _files.Dispose();

    private static async Task<ListReader> OpenAsync(
        string name,
        Func<ListFiles, Task<Stream>> open,
        IReadOnlyList<string> expected,
        Settings settings,
        CancellationToken cancel
    )
    {
        var files = new ListFiles(name, settings, cancel);
        try
        {
            var raw = await files.ReadAsync(await open(files), expected);
            var survey = await ListSurvey.OfAsync(raw, cancel);
            return survey.Width <= Limits.Columns
                ? new ListReader(name, files, raw, survey)
                : throw BiException.Refused(
                    $"{name} has more than the limit of {Figures.Count(Limits.Columns)} columns. Check that it is the right file."
                );
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }

    /// <summary>Without what only kept a spreadsheet from changing it: ="001" is 001, and '=A is =A.</summary>
    private static string Unwrap(string cell) =>
        cell is ['=', '"', ..]
            ? Encoding.UTF8.GetString(SpreadsheetText.WithoutFormula(Encoding.UTF8.GetBytes(cell)))
            : FormulaGuard.Remove(cell);

    private string[] Fit(IReadOnlyList<string> cells) =>
        [.. Enumerable.Range(0, _survey.Width).Select(at => at < cells.Count ? Unwrap(cells[at]) : "")];
}
