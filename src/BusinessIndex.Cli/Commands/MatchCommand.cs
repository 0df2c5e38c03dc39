using System.CommandLine;
using BusinessIndex.Cli.Display;
using BusinessIndex.Cli.Invoking;
using BusinessIndex.Lists;
using BusinessIndex.Matching;
using BusinessIndex.Queries;
using BusinessIndex.Runs;
using BusinessIndex.Web.Candidates;
using BusinessIndex.Web.Indexing;
using BusinessIndex.Web.Lookups;
using BusinessIndex.Web.Watching;

namespace BusinessIndex.Cli.Commands;

internal sealed class MatchCommand
{
    private readonly Argument<string> _list = new("LIST")
    {
        Description = "Your list of businesses: .csv, .xlsx or .parquet.",
    };
    private readonly Option<string> _out = TableOutput.NewOption("the list with its matches");
    private readonly Option<string> _name = Column<string>(
        "--name",
        "The column of names, by its heading or its number."
    );
    private readonly Option<string> _postcode = Column<string>("--postcode", "The column of postcodes, or 'none'.");
    private readonly Option<string[]> _address = Column<string[]>(
        "--address",
        "A column of the address, or 'none'. Repeat it for each line."
    );
    private readonly Option<string[]> _reference = Column<string[]>(
        "--reference",
        "A column of company numbers, UBRNs, or VAT or PAYE references, or 'none'. Repeat it for more."
    );

    public static BiCommand Create()
    {
        var match = new MatchCommand();
        string[] examples =
        [
            "bi match suppliers.xlsx --out matched.xlsx",
            "bi match payments.csv --name Payee --address Street --address Town --out matched.csv",
        ];
        return new BiCommand("match", "Find the business of each row of a list.", examples, match.RunAsync)
        {
            match._list,
            match._out,
            match._name,
            match._postcode,
            match._address,
            match._reference,
        };
    }

    private static Option<T> Column<T>(string flag, string description) =>
        new(flag) { Description = description, HelpName = "column" };

    /// <summary>The one that bi serve uses. It is built if it is missing.</summary>
    private static async Task<ReleaseIndex> OpenIndexAsync(Invocation call, Workspace workspace)
    {
        var current = await ReleaseWatcher.FindAsync(workspace.Lake, call.Cancel);
        var opener = new IndexOpener(workspace, IndexCache.Of(workspace, call.Terminal.Variables, call.Terminal.Warn));
        return await ProgressDisplay.ShowAsync(call.Terminal, report =>
            opener.OpenAsync(current, new Shelf(workspace.Lake), Environment.ProcessorCount, report, call.Cancel)
        );
    }

    private static async Task<long> WriteAsync(
        ListWriter file,
        ListTable table,
        long rows,
        Action<StageProgress> report,
        CancellationToken cancel
    )
    {
        report(new StageProgress("Matching", Done: 0, Total: 1));
        return await file.WriteAsync(table with { Rows = table.Rows.Select(Count) }, cancel);

        object?[] Count(object?[] row, int done)
        {
            report(new StageProgress("Matching", done + 1, (int)rows));
            return row;
        }
    }

    private async Task<int> RunAsync(Invocation call)
    {
        var path = call.TextIn(_out);
        var file = path is null ? null : OutputPaths.ListAt(call, path, call.PathIn(_list));
        var named = new NamedColumns(
            call.TextIn(_name),
            call.TextIn(_postcode),
            call.Arguments.GetValue(_address) ?? [],
            call.Arguments.GetValue(_reference) ?? []
        );
        using var list = await call.OpenListAsync(call.PathIn(_list), named.Headings);
        file?.Format.RequireRoomFor(list.RowCount);
        var layout = await ListLayout.FindAsync(list, named, call.Cancel);

        using var index = await OpenIndexAsync(call, call.OpenWorkspace());
        var matched = new MatchedList(list, layout, new Matcher(new IndexedCandidates(index)))
        {
            Threads = Environment.ProcessorCount,
        };
        var table = await matched.TableAsync(call.Cancel);
        call.WarnOf(list);
        await call.Terminal.Error.WriteLineAsync(Terminal.Safe(layout.Sentence));
        if (file is null)
        {
            return await new TableOutput(call, _out).WriteAsync(table);
        }

        var rows = await ProgressDisplay.ShowAsync(call.Terminal, report =>
            WriteAsync(file, table, list.RowCount, report, call.Cancel)
        );
        var (match, possible, none) = (
            matched.Count(MatchVerdict.Match),
            matched.Count(MatchVerdict.Possible),
            matched.Count(MatchVerdict.None)
        );
        path = Path.GetFullPath(path!);
        return call.Tell(
            new
            {
                path,
                rows,
                match,
                possible,
                none,
                columns = layout.Uses,
            },
            $"Wrote {Figures.Count(rows, "row")} to {path}: {Figures.Count(match)} with a match, "
                + $"{Figures.Count(possible)} with a possible one, and {Figures.Count(none)} with none."
        );
    }
}
