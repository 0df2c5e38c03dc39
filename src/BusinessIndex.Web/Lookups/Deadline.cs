using System.Diagnostics;
using BusinessIndex.Web.Syntax;

namespace BusinessIndex.Web.Lookups;

/// <summary>Ends a search that has had its time, or whose caller has gone.</summary>
internal sealed class Deadline(TimeSpan allowed, CancellationToken cancel)
{
    private const int StepsPerLook = 256;

    private readonly long _started = Stopwatch.GetTimestamp();
    private int _steps;

    /// <summary>For tight loops: it reads the clock only now and then.</summary>
    public void Step()
    {
        if (++_steps % StepsPerLook == 0)
        {
            Check();
        }
    }

    public void Check()
    {
        cancel.ThrowIfCancellationRequested();
        if (Stopwatch.GetElapsedTime(_started) > allowed)
        {
            throw QueryLimits.TooSlow(allowed);
        }
    }
}
