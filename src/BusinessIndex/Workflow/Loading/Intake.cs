using BusinessIndex.Converting;
using BusinessIndex.Deliveries;
using BusinessIndex.Indexes;
using BusinessIndex.Lakes;
using BusinessIndex.Progress;
using BusinessIndex.Releases;
using BusinessIndex.Runs;
using BusinessIndex.Steps;
using BusinessIndex.Ubrns;

namespace BusinessIndex.Loading;

/// <summary>The start of the workflow: open the lake, survey the delivery, and convert it to Parquet.</summary>
internal sealed class Intake(IWorkflowHost host, RunProgress run, RunRequest request)
{
    private BiException? _leftUndone;
    private string? _periodWarning;
    private PostcodeDirectory? _storedPostcodes;

    public bool HasSearchTargets { get; private set; }

    public async Task<RunStart> OpenLakeAsync()
    {
        var start = await run.StartAsync(request.Delivery, request.IsCheck);
        run.IsOfPeriod(new PeriodChoice(request.Period, start.Delivery, host.Now).Period);
        run.TakesJournal(start.InJournal);
        if (start.Current is not null && !request.IsCheck)
        {
            await CatchUpAsync();
        }

        return start;
    }

    public async Task<IReadOnlyList<SurveyedFile>> SurveyAsync(RunStart start)
    {
        var listing = await host.CallAsync(DeliveryListing.List, request.Delivery);
        run.Warn(listing.Warnings);
        run.TakesLinksFrom(listing.IsCompaniesAlone ? LinkOrigins.Companies : start.LinksFrom);
        SettlePeriod(start, listing);
        HasSearchTargets = await Indexing.CheckAsync(host);

        var unread = await WithoutStoredPostcodesAsync(start, listing.Files);
        var inputs = unread.Select(file => new SurveyInput(request.RunId, file)).ToList();
        var files = await host.CallEachAsync("Surveying", Survey.File, inputs);
        run.Warn(files.SelectMany(file => file.Warnings));
        return files;
    }

    /// <summary>Ends the run if the current release came from these files and lines of the journal, for this period.</summary>
    public bool EndsUnchanged(RunStart start, IReadOnlyList<SurveyedFile> files)
    {
        if (request.Force || start.Before is not { } before || !Repeats.IsSameDelivery(before, run.Report, files))
        {
            return false;
        }

        if (
            files.Any(file => file.Source == Source.Postcodes.Name)
            || !Repeats.IsSame(_storedPostcodes, start.Current!.Release.Postcodes)
        )
        {
            return false;
        }

        string?[] warnings = [.. start.Warnings, _periodWarning, Repeats.WarnOfUnusedSettings(before, run.Report)];
        run.Unchanged(before, [.. warnings.OfType<string>()], _leftUndone);
        return true;
    }

    public async Task<Month> ConvertAsync(RunStart start, IReadOnlyList<SurveyedFile> files)
    {
        if (_leftUndone is not null)
        {
            run.Warn($"What follows the last release could not be finished: {_leftUndone.Message}");
        }

        var carrying = host.CallAsync(CarriedOver.Gather, CarryInputOf(start, files));
        var converting = ConvertedDelivery.ConvertAsync(host, request.RunId, files);
        await Task.WhenAll(converting, carrying);

        var month = new Month(start, await converting, await carrying, request.IsCheck)
        {
            StoredPostcodes = _storedPostcodes,
        };
        run.Converted(month.Delivery, start);
        if (run.Report.LinksFrom != LinkOrigins.Companies)
        {
            run.Warn(month.Carried.Warnings);
        }

        await RequireRowsAsync(month.Delivery);
        return month;
    }

    private static BiException AllSetAside(RejectGroup rejects)
    {
        var first = rejects.Examples[0];
        var detail = first.Detail == "" ? "" : $" ({first.Detail})";
        return BiException.Refused(
            $"Every row of {rejects.Source} was set aside. The first is {first.File} line {first.Line}: "
                + $"{rejects.Reason}{detail}. Mend the file, with the help of {Layout.Rejects}, and run again."
        );
    }

    /// <summary>
    /// Finishes what a crash left undone after the pointer. If that fails, a new release may mend it.
    /// </summary>
    private async Task CatchUpAsync()
    {
        try
        {
            await Upkeep.FollowPointerAsync(host, FollowInput.CatchingUp(request.RunId));
        }
        catch (BiException error)
        {
            _leftUndone = error;
        }
    }

    /// <summary>Settles which stored directory serves: the one that is delivered again, or else the last.</summary>
    private async Task<IEnumerable<DeliveredFile>> WithoutStoredPostcodesAsync(
        RunStart start,
        IReadOnlyList<DeliveredFile> files
    )
    {
        _storedPostcodes = start.Current?.Release.Postcodes;
        var delivered = files.Where(file => file.Source == Source.Postcodes.Name).ToList();
        if (delivered.Count == 0 || start.Current is null)
        {
            return files;
        }

        var releases = start.Current.Pointer.History.Select(one => one.RunId).Reverse().Distinct();
        var found = await host.CallAsync(StoredPostcodes.Find, new PostcodeSearch(delivered, [.. releases]));
        _storedPostcodes = found.Directory;
        return found.Directory is null ? files : files.Except(delivered);
    }

    private void SettlePeriod(RunStart start, DeliveryListing listing)
    {
        var choice = new PeriodChoice(request.Period, start.Delivery, host.Now, listing);
        run.IsOfPeriod(choice.Period);
        _periodWarning = choice.Warning;
        if (_periodWarning is not null)
        {
            run.Warn(_periodWarning);
        }

        if (start.Current?.Release.Period is { } current && Periods.IsBefore(choice.Period, current))
        {
            throw BiException.Refused(
                $"The period {choice.Period} is before the current release's, {current}. "
                    + "To load it again, first go back with 'bi rollback'; or check --period."
            );
        }
    }

    private CarryInput CarryInputOf(RunStart start, IReadOnlyList<SurveyedFile> files)
    {
        var needsLookup = files.All(file => file.Source != Source.Lookup.Name);
        return new CarryInput(request.RunId, start.Current, needsLookup)
        {
            LinksKey = Redo.KeyOf(run.Report.LinksFrom!, files.ToLookup(file => file.Source, file => file.Report)),
        };
    }

    private async Task RequireRowsAsync(ConvertedDelivery delivery)
    {
        var sources = run.Report.Sources;
        if (sources.Values.Any(source => source.Rejected > 0))
        {
            // Now, in case the run stops early; again once the duplicates are known.
            await run.ListRejectsAsync(delivery, duplicates: [], repeatedLinks: []);
        }

        if (Source.All.FirstOrDefault(source => sources[source.Name] is { Read: > 0, Loaded: 0 }) is { } unread)
        {
            throw AllSetAside(run.Report.Rejects.First(group => group.Source == unread.Name));
        }

        var linksSource = run.Report.LinksFrom == LinkOrigins.Companies ? Source.Companies : Source.Links;
        if (delivery.Has(linksSource) && sources[linksSource.Name].Loaded == 0)
        {
            throw BiException.Refused(
                linksSource == Source.Links
                    ? "The delivery has no link: "
                        + $"{delivery.Texts(linksSource)[0].Shown} holds none. Export the links again."
                    : $"{delivery.Texts(linksSource)[0].Shown} holds no company. Download it again."
            );
        }
    }
}
