using BusinessIndex.Configuration;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Guarding;
using BusinessIndex.Web.Hosting;

namespace BusinessIndex.Web.Tests.Hosting;

public sealed class AdmissionTests
{
    private static readonly WorkQueue Patient = new("sums", AtOnce: 1, MostWaiting: 1, TimeSpan.FromMinutes(5));
    private static readonly WorkQueue Hasty = new("lists", AtOnce: 1, MostWaiting: 1);

    [Fact]
    public async Task A_full_queue_refuses_at_once_and_holds_up_no_other()
    {
        using var admission = AdmissionOf(Patient, Hasty);
        var working = await admission.WaitForTurnAsync(Patient, default);
        var waiting = admission.WaitForTurnAsync(Patient, default);

        var refusal = await Assert.ThrowsAsync<RefusedException>(() => admission.WaitForTurnAsync(Patient, default));

        Assert.Contains("busy with other sums", refusal.Message);
        using var other = await admission.WaitForTurnAsync(Hasty, default);
        Assert.False(waiting.IsCompleted);
        working.Dispose();
        using var next = await waiting;
    }

    [Fact]
    public async Task A_request_waits_no_longer_than_the_timeout()
    {
        using var admission = AdmissionOf(Hasty);
        using var working = await admission.WaitForTurnAsync(Hasty, default);

        var refusal = await Assert.ThrowsAsync<RefusedException>(() => admission.WaitForTurnAsync(Hasty, default));

        Assert.Equal(503, refusal.Status);
    }

    [Fact]
    public void Every_route_that_does_work_names_a_queue()
    {
        using var guard = new KeyGuard(key: null, TimeProvider.System);

        var unbounded = Server.Routes(guard).Where(route => route.Queue is null).Select(route => route.Pattern);

        Assert.Equal(
            [
                "/health",
                "/version",
                "/swagger.json",
                "/review.js",
                "/match",
                "/match.js",
                "/reconcile/suggest/property",
                "/reconcile/properties",
                "/page.js",
                "/sign-in",
                "/sign-out",
                "/{**other}",
                "/v1/{**other}",
            ],
            unbounded.Distinct()
        );
    }

    private static Admission AdmissionOf(params WorkQueue[] queues) =>
        new(
            queues.Select(queue => new Route("/", _ => Task.CompletedTask) { Queue = queue }),
            Settings.Defaults.With("serve.timeout", "20ms")
        );
}
