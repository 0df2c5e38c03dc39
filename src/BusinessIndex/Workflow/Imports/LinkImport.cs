using BusinessIndex.Changes;
using BusinessIndex.Converting;
using BusinessIndex.Deliveries;
using BusinessIndex.Lakes;
using BusinessIndex.Progress;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Steps;
using BusinessIndex.Tables;
using BusinessIndex.Ubrns;

namespace BusinessIndex.Imports;

/// <param name="HighWater">The highest number that the Scala loader ever issued, if that is above the file's.</param>
public sealed record ImportRequest(string RunId, string Path, long? HighWater, bool Accept);

/// <summary>
/// <c>bi import-links</c>: publishes the Scala loader's links as a first release, so that their UBRNs carry on.
/// It runs on one machine only.
/// </summary>
public sealed class LinkImport
{
    /// <summary>Leaves room in 64 bits for every number to come.</summary>
    public const long HighestAllowed = 1_000_000_000_000_000_000;

    private const string NameTheLinks = "Name the Scala loader's LINKS_Output.parquet";

    private readonly Workspace _workspace;
    private readonly LocalHost _host;
    private readonly ImportRequest _request;
    private readonly RunProgress _run;

    private LinkImport(Workspace workspace, LocalHost host, ImportRequest request)
    {
        _workspace = workspace;
        _host = host;
        _request = request;
        _run = new RunProgress(
            host,
            new RunReport
            {
                RunId = request.RunId,
                Accepted = request.Accept,
                Engine = SqlJobs.Embedded,
            }
        );
    }

    /// <summary>The caller holds the lake's lock. Whatever goes wrong is in the report, not thrown.</summary>
    public static Task<RunReport> RunAsync(Workspace workspace, LocalHost host, ImportRequest request) =>
        Upkeep.WithScratchAsync(host, request.RunId, new LinkImport(workspace, host, request).ImportAndRecordAsync);

    private async Task<RunReport> ImportAndRecordAsync()
    {
        var ending = new RunEnding(_host, _run);
        await ending.AttemptAsync(ImportAsync);
        return await ending.RecordAsync();
    }

    private async Task ImportAsync()
    {
        var start = await _run.StartAsync(_request.Path, isCheck: false);
        RequireEmptyLake(start);
        var delivery = await _run.TimeAsync("convert", stage: null, ReadAsync);
        var draft = await _run.TimeAsync("allocate", "Checking the UBRNs", () =>
            DoAsync(cancel => TakeAsync(delivery, cancel))
        );
        var release = await _run.SealAsync(draft);
        await _run.TimeAsync("publish", "Publishing", () => _run.PublishAsync(release, draft, start));
    }

    private void RequireEmptyLake(RunStart start)
    {
        if (start.Current is not null)
        {
            throw BiException.Refused(
                $"{_workspace.Lake.Locate("")} already has release {start.Current.Release.RunId}, "
                    + "whose UBRNs an import would overrule. Import into a new --lake or --env."
            );
        }
    }

    private async Task<ConvertedDelivery> ReadAsync()
    {
        var found = await DoAsync(cancel => DeliveryListing.FindAsync(_workspace, Source.Links, _request.Path, cancel));
        var inputs = found.ConvertAll(file => new SurveyInput(_run.Id, file));
        var files = await _host.CallEachAsync("Surveying", Survey.File, inputs);
        var delivery = await ConvertedDelivery.ConvertAsync(_host, _run.Id, files, keepEmptyLinks: true);
        _run.Converted(delivery);
        if (_run.Report.Sources[Source.Links.Name] is { Read: > 0, Rejected: 0 })
        {
            return delivery;
        }

        // A row that cannot be read holds a UBRN that would be lost.
        await _run.ListRejectsAsync(delivery, duplicates: [], repeatedLinks: []);
        var fault = _run.Report.Rejects is [{ Examples: [var first, ..] } group, ..]
            ? $"{first.File} row {first.Line}: {group.Reason}."
            : $"There are no links at {_run.Report.Delivery}.";
        throw BiException.Refused($"{fault} {NameTheLinks}, as a file or a folder.");
    }

    private async Task<Draft> TakeAsync(ConvertedDelivery delivery, CancellationToken cancel)
    {
        var lake = _workspace.Lake;
        var links = await LinkTables.OfAllAsync(_host, _run.Id, delivery.Facts(Source.Links));
        var review = await _run.RunJobAsync("import-review", links);
        var highWater = await FindHighWaterAsync(delivery, review["bounds"], cancel);
        await new ImportGates(_workspace, _run, delivery, cancel).PassAsync(_request.Path, review["faults"]);

        var ranked = await _host.CallAsync(Allocation.Rank, new RankInput(_run.Id, review["candidates"]));
        var taken = await _run.RunJobAsync("import-links", new TablePaths(links) { ["numbers"] = [ranked.Path] });
        var retired = await Retirement.AfterImportAsync(
            _workspace,
            _run.Id,
            taken["links_output"],
            taken["leaving"],
            cancel
        );
        _run.Imported(ranked.Pairs, await lake.CountRowsAsync(retired, cancel));

        var tables = new TablePaths
        {
            [Layout.Links] = taken["links_output"],
            [Layout.Retired] = retired,
            [Layout.Changes] = await EmptyTable.WriteAsync(lake, _run.Id, ChangeSchema.Fields, cancel),
        };
        return new Draft(tables, SourceFiles: [], Extracts: null, highWater);
    }

    private async Task<long> FindHighWaterAsync(
        ConvertedDelivery delivery,
        IReadOnlyList<string> boundsParts,
        CancellationToken cancel
    )
    {
        await using var bounds = await RowCursor.OpenAsync(
            _workspace.Lake,
            boundsParts,
            ["highest", "first_unnumbered"],
            cancel
        );
        var unnumbered = bounds.NumberOrNull("first_unnumbered");
        if (unnumbered is not null || bounds.Number("highest") > HighestAllowed)
        {
            var link = unnumbered is null ? "A link" : delivery.Describe(Source.Links, unnumbered.Value);
            throw BiException.Refused(
                $"{link} has no valid UBRN. {NameTheLinks}; links without UBRNs belong in a delivery, for 'bi run'."
            );
        }

        var highest = bounds.Number("highest");
        if (_request.HighWater < highest)
        {
            _run.Warn(
                $"--high-water {_request.HighWater} is below the file's highest UBRN, so numbers go on from {highest}."
            );
        }

        return Math.Max(highest, _request.HighWater ?? 0);
    }

    /// <summary>Runs work as a step, so that its failure is worded like any other.</summary>
    private Task<T> DoAsync<T>(Func<CancellationToken, Task<T>> work) =>
        _host.CallAsync(new Step<string, T>("import", (_, _, cancel) => work(cancel)), "");
}
