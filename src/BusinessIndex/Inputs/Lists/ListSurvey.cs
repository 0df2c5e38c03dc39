using System.Text;
using BusinessIndex.Dialects;
using BusinessIndex.Values;

namespace BusinessIndex.Lists;

/// <summary>What one pass over all of a list's rows shows: its width, its words for no value, and its odd rows.</summary>
internal sealed class ListSurvey(RawList list)
{
    private readonly int _headed = list.Headings.Count;
    private readonly Findings _oddRows = new();
    private readonly Dictionary<string, Finding> _nullWords = [];

    public int Width { get; private set; } = list.Headings.Count;

    public long Rows { get; private set; }

    /// <summary>That of the last row that is not blank.</summary>
    public long LastLine { get; private set; }

    public IEnumerable<Finding> Oddities =>
        _oddRows.All.Concat(
            _nullWords.Values.Where(word => NullWords.IsUnmistakable(word.Example) || IsHabit(word.Example))
        );

    public static async Task<ListSurvey> OfAsync(RawList list, CancellationToken cancel)
    {
        var survey = new ListSurvey(list);
        await foreach (var row in list.Rows())
        {
            cancel.ThrowIfCancellationRequested();
            survey.Add(row);
        }

        return survey;
    }

    public bool IsHabit(string word) =>
        _nullWords.TryGetValue(word, out var seen) && Evidence.IsHabit(seen.Count, Rows);

    /// <summary>Only in a text can a stray quote or separator move values. A sheet's stay in their columns.</summary>
    public string? FaultOf(RawRow row) =>
        row switch
        {
            { IsUnclosed: true } => "a quote never closes",
            _ when list.IsText && row.Reach > _headed => "the row has more values than the header has columns",
            _ => null,
        };

    private void Add(RawRow row)
    {
        if (row.Reach == 0)
        {
            return;
        }

        NoteShape(row);
        Rows++;
        LastLine = row.Line;
        Width = Math.Max(Width, row.Reach);
        foreach (var word in row.Cells.Where(NullWords.Contains))
        {
            var seen = _nullWords.GetValueOrDefault(word)
                ?? new("a word was read as no value", Count: 0, row.Line, word);
            _nullWords[word] = seen with { Count = seen.Count + 1 };
        }
    }

    private void NoteShape(RawRow row)
    {
        if (FaultOf(row) is { } fault)
        {
            Note($"{fault}. It was kept, but its values may be in the wrong columns");
        }
        else if (row.Cells.Length < _headed)
        {
            Note("the row has fewer values than the header has columns, and was filled up with blanks");
        }

        void Note(string what) => _oddRows.Add(what, row.Line, Encoding.UTF8.GetBytes(string.Join(',', row.Cells)));
    }
}
