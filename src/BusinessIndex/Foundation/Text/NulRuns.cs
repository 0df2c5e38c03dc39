namespace BusinessIndex.Text;

/// <summary>
/// Tells the NULs with which some tools pad values from those that an interrupted copy leaves in place of whole rows.
/// </summary>
internal sealed class NulRuns
{
    /// <summary>The least that a disk writes, and more than any column is padded with.</summary>
    private const int Sector = 512;

    /// <summary>A run this long has taken a value's place, unless the file is padded.</summary>
    private const int LongRun = 16;

    private const int LongRunsOfPadding = 20;

    private long _run;
    private long _runLine;
    private long _longRuns;

    /// <summary>The line of the first NUL; 0 if there is none.</summary>
    public long FirstLine { get; private set; }

    public long Longest { get; private set; }

    public long LineOfLongest { get; private set; }

    /// <summary>Whether a part of the text seems to have been lost.</summary>
    public bool ShowDamage(long lines) =>
        Longest >= Sector || (Longest >= LongRun && _longRuns < Math.Min(LongRunsOfPadding, Math.Max(2, lines / 2)));

    /// <param name="line">That on which the block starts.</param>
    public void Add(ReadOnlySpan<byte> block, long line)
    {
        while (block.IndexOf((byte)0) is >= 0 and var start)
        {
            line += Math.Max(block[..start].Count((byte)'\n'), block[..start].Count((byte)'\r'));
            if (start > 0 || _run == 0)
            {
                _run = 0;
                _runLine = line;
            }

            var after = block[start..].IndexOfAnyExcept((byte)0);
            var length = after < 0 ? block.Length - start : after;
            Lengthen(length);
            block = block[(start + length)..];
        }

        // A run that ends a block may go on in the next.
        _run = block.IsEmpty ? _run : 0;
    }

    private void Lengthen(int length)
    {
        _longRuns += _run < LongRun && _run + length >= LongRun ? 1 : 0;
        _run += length;
        FirstLine = FirstLine == 0 ? _runLine : FirstLine;
        if (_run > Longest)
        {
            Longest = _run;
            LineOfLongest = _runLine;
        }
    }
}
