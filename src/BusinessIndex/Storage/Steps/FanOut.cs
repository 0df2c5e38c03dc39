using BusinessIndex.Runs;

namespace BusinessIndex.Steps;

internal static class FanOut
{
    /// <summary>
    /// Runs a step on each input, a bounded number at a time.
    /// After a failure it lets the rest end, then throws the earliest input's.
    /// </summary>
    /// <param name="stage">Null if the work is part of a stage that is already shown.</param>
    public static async Task<IReadOnlyList<TOut>> CallEachAsync<TIn, TOut>(
        this IWorkflowHost host,
        string? stage,
        Step<TIn, TOut> step,
        IReadOnlyList<TIn> inputs
    )
    {
        var calls = new List<Task<TOut>>();
        var running = new List<Task<TOut>>();
        var failed = false;
        while (running.Count > 0 || (!failed && calls.Count < inputs.Count))
        {
            Report(done: calls.Count - running.Count);
            while (!failed && calls.Count < inputs.Count && running.Count < host.Parallelism)
            {
                calls.Add(host.CallAsync(step, inputs[calls.Count]));
                running.Add(calls[^1]);
            }

            var ended = await Task.WhenAny(running);
            running.Remove(ended);
            failed |= !ended.IsCompletedSuccessfully;
        }

        var outputs = new List<TOut>();
        foreach (var call in calls)
        {
            outputs.Add(await call);
        }

        Report(done: inputs.Count);
        return outputs;

        void Report(int done)
        {
            if (stage is not null)
            {
                host.Report(new StageProgress(stage, done, inputs.Count));
            }
        }
    }
}
