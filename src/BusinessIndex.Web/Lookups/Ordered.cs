namespace BusinessIndex.Web.Lookups;

internal static class Ordered
{
    /// <summary>A binary search for the first of so many places that follows all those that are too early.</summary>
    public static int FirstAfter(int count, Func<int, bool> isTooEarly)
    {
        var (low, high) = (0, count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = isTooEarly(middle) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
