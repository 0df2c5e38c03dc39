using System.Numerics;
using System.Runtime.Intrinsics;

namespace BusinessIndex.Text;

/// <summary>
/// Splits the usual line: ASCII, with quotes only around whole values. It takes 64 bytes at a time, as a bit for each.
/// </summary>
internal static class PlainCsv
{
    private const int Width = 64;

    /// <summary>False if the line is of any other kind. The buffer has 64 spare bytes after the line.</summary>
    public static bool TrySplit(byte[] buffer, int start, int end, byte delimiter, CsvFields fields)
    {
        var starts = fields.Starts;
        var ends = fields.Ends;
        var count = 0;
        var from = start;
        ulong misplacedQuotes = 0;
        ulong spacesAtEdges = 0;

        // Of the 64 bytes before. The line starts as if after a delimiter.
        var lastBreaks = 1UL << 63;
        ulong lastQuotes = 0;
        ulong lastQuoted = 0;
        ulong lastSpaces = 0;
        for (var at = start; at <= end; at += Width)
        {
            var bytes = new Bytes(buffer, at);
            var lineEnd = end - at < Width ? 1UL << (end - at) : 0;
            var inLine = lineEnd - 1;
            if ((bytes.Below(1) & inLine) != 0 || count + Width + 1 > CsvFields.Capacity)
            {
                return false;
            }

            var quotes = bytes.EqualTo((byte)'"') & inLine;
            var quoted = RunningXor(quotes) ^ (ulong)((long)lastQuoted >> 63);
            var breaks = (bytes.EqualTo(delimiter) & inLine & ~quoted) | lineEnd;
            var afterClosing = After(quotes & ~quoted, lastQuotes & ~lastQuoted);
            misplacedQuotes |= (quotes & quoted & ~After(breaks, lastBreaks)) | (afterClosing & ~breaks);

            var spaces = bytes.Below(' ' + 1) & inLine & ~breaks;
            var edges = breaks | quotes;
            spacesAtEdges |= (spaces & After(edges, lastBreaks | lastQuotes)) | (After(spaces, lastSpaces) & edges);

            for (var left = breaks; left != 0; left &= left - 1)
            {
                var offset = BitOperations.TrailingZeroCount(left);
                var inQuotes = (int)(afterClosing >> offset) & 1;
                starts[count] = from + inQuotes;
                ends[count++] = at + offset - inQuotes;
                from = at + offset + 1;
            }

            lastBreaks = breaks;
            lastQuotes = quotes;
            lastQuoted = quoted;
            lastSpaces = spaces;
        }

        var endsInQuotes = (long)lastQuoted < 0;
        if (misplacedQuotes != 0 || endsInQuotes)
        {
            return false;
        }

        fields.Data = buffer;
        fields.Count = count;
        fields.IsPlain = true;
        if (spacesAtEdges != 0)
        {
            TrimAll(fields);
        }

        return true;
    }

    private static void TrimAll(CsvFields fields)
    {
        for (var index = 0; index < fields.Count; index++)
        {
            if (fields[index] is [<= (byte)' ', ..] or [.., <= (byte)' '])
            {
                fields.Trim(index);
            }
        }
    }

    /// <summary>The bytes that follow the marked ones.</summary>
    private static ulong After(ulong marked, ulong markedBefore) => (marked << 1) | (markedBefore >> 63);

    /// <summary>Turns the quotes' bits into those of each opening quote and of the bytes that it quotes.</summary>
    private static ulong RunningXor(ulong bits)
    {
        bits ^= bits << 1;
        bits ^= bits << 2;
        bits ^= bits << 4;
        bits ^= bits << 8;
        bits ^= bits << 16;
        return bits ^ (bits << 32);
    }

    private readonly struct Bytes
    {
        private readonly Vector256<sbyte> _first;
        private readonly Vector256<sbyte> _second;

        public Bytes(byte[] buffer, int at)
        {
            _first = Vector256.Create(buffer, at).AsSByte();
            _second = Vector256.Create(buffer, at + (Width / 2)).AsSByte();
        }

        public ulong EqualTo(byte value)
        {
            var wanted = Vector256.Create((sbyte)value);
            return BitsOf(Vector256.Equals(_first, wanted), Vector256.Equals(_second, wanted));
        }

        /// <summary>Bytes beyond ASCII count as below every limit.</summary>
        public ulong Below(int limit)
        {
            var limits = Vector256.Create((sbyte)limit);
            return BitsOf(Vector256.LessThan(_first, limits), Vector256.LessThan(_second, limits));
        }

        private static ulong BitsOf(Vector256<sbyte> first, Vector256<sbyte> second) =>
            first.ExtractMostSignificantBits() | ((ulong)second.ExtractMostSignificantBits() << 32);
    }
}
