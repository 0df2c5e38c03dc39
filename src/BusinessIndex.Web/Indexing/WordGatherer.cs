using BusinessIndex.Tables;
using BusinessIndex.Web.Lookups;
using Lucene.Net.Util;

namespace BusinessIndex.Web.Indexing;

/// <summary>Takes each row's words from any thread, and writes the <see cref="WordIndex"/>, which has each word's rows.</summary>
internal sealed class WordGatherer : IDisposable
{
    /// <summary>Numbers the words as they first come.</summary>
    private readonly BytesRefHash _words = new();

    private readonly List<Batch> _batches = [];

    /// <param name="words">A list for each row from the first on.</param>
    public void Add(Column words, int firstRow)
    {
        var bytes = words.Bytes.ToArray();
        var word = new BytesRef(bytes);
        var batch = new Batch(firstRow, words.RowEnds.ToArray(), new int[words.Values]);
        lock (_batches)
        {
            for (var at = 0; at < words.Values; at++)
            {
                word.Offset = words.TextEnds[at];
                word.Length = words.TextEnds[at + 1] - word.Offset;

                // A word that is known already comes back as the complement of its number.
                var number = _words.Add(word);
                batch.Words[at] = number < 0 ? ~number : number;
            }

            _batches.Add(batch);
        }
    }

    /// <summary>A counting sort, since names share few words. DuckDB would compare every one of them as text.</summary>
    public void Write(IndexFolder folder)
    {
        var counts = new int[_words.Count];
        foreach (var batch in _batches)
        {
            Array.ForEach(batch.Words, word => counts[word]++);
        }

        var inOrder = _words.Sort(BytesRef.UTF8SortedAsUnicodeComparer)[..counts.Length];
        var starts = new int[counts.Length + 1];
        var nextPlace = new int[counts.Length];
        for (var at = 0; at < inOrder.Length; at++)
        {
            nextPlace[inOrder[at]] = starts[at];
            starts[at + 1] = starts[at] + counts[inOrder[at]];
        }

        var rows = LargeArrays.Uninitialized<int>(starts[^1]);
        foreach (var batch in _batches.OrderBy(batch => batch.FirstRow))
        {
            batch.PlaceRows(rows, nextPlace);
        }

        WriteWords(folder.Words, inOrder);
        ArrayFile.Write(folder.WordStarts, starts);
        ArrayFile.Write(folder.WordRows, rows);
    }

    public void Dispose() => _words.Dispose();

    private void WriteWords(string path, int[] numbers)
    {
        using var file = File.Create(path);
        var word = new BytesRef();
        foreach (var number in numbers)
        {
            _words.Get(number, word);
            TextLines.Write(file, word.Bytes.AsSpan(word.Offset, word.Length));
        }
    }

    /// <param name="RowEnds">Zero, and then where each row ends among the numbers of the words.</param>
    private sealed record Batch(int FirstRow, int[] RowEnds, int[] Words)
    {
        public void PlaceRows(int[] rows, int[] nextPlace)
        {
            for (var row = 0; row < RowEnds.Length - 1; row++)
            {
                foreach (var word in Words.AsSpan(RowEnds[row]..RowEnds[row + 1]))
                {
                    rows[nextPlace[word]++] = FirstRow + row;
                }
            }
        }
    }
}
