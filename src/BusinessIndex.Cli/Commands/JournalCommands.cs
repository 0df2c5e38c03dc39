using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using BusinessIndex.Cli.Display;
using BusinessIndex.Cli.Invoking;
using BusinessIndex.Entries;
using BusinessIndex.Journaling;
using BusinessIndex.Journals;
using BusinessIndex.Queries;
using BusinessIndex.Releases;

namespace BusinessIndex.Cli.Commands;

/// <summary>The commands that add to the journal, and list it.</summary>
internal sealed class JournalCommands
{
    private readonly Option<string> _why = new("--why")
    {
        Description = "The reason, which the journal keeps.",
        HelpName = "text",
    };

    private readonly Option<string> _by = new("--by")
    {
        Description = "Who decided. Default: your user name",
        HelpName = "name",
    };

    public static BiCommand Correct() => new JournalCommands().CorrectCommand();

    public static BiCommand Rule() => new JournalCommands().RuleCommand();

    public static BiCommand Journal() => new JournalCommands().JournalCommand();

    public static void WriteLines(TextWriter writer, IEnumerable<ListedLine> lines, string indent = "") =>
        TextTable.Write(
            writer,
            ["Line", "State", "When (UTC)", "By", "Decision", "Why"],
            lines.Select(line => new[] { $"{line.Number}", line.State, line.When(), line.By, line.Decision, line.Why }),
            indent
        );

    private static async Task<JournalEditor> OpenAsync(Invocation call)
    {
        var lake = call.OpenWorkspace().Lake;
        return new JournalEditor(new Shelf(lake), await ReleaseCatalog.CurrentAsync(lake, call.Cancel), call.Cancel);
    }

    private static Dictionary<EntryField, string> ValuesIn(string[] pairs)
    {
        var values = new Dictionary<EntryField, string>();
        foreach (var pair in pairs)
        {
            if (pair.Split('=', 2) is not [var column, var value])
            {
                throw BiException.Usage(
                    "A correction is Column=value, in quotes if it has spaces, such as \"PostCode=NP10 8XG\"."
                );
            }

            if (!values.TryAdd(JournalEditor.FieldNamed(column), value))
            {
                throw BiException.Usage($"{column} is given twice. Give it once.");
            }
        }

        return values;
    }

    private static int TellAdded(
        Invocation call,
        List<JournalLine> added,
        string ifNone = "The journal says so already."
    )
    {
        const int MostListed = 10;
        return call.Tell(added, (writer, _) =>
        {
            foreach (var line in added.Take(MostListed))
            {
                writer.WriteLine(Terminal.Safe($"Line {line.Number}: {line.Describe()}"));
            }

            writer.WriteLine(
                added.Count == 0
                    ? $"{ifNone} Nothing was added."
                    : $"Added {Figures.Count(added.Count, "line")} to the journal, for the next run to apply. The same delivery will do."
            );
        });
    }

    private static async Task<int> ListAsync(Invocation call, JournalEditor editor)
    {
        var journal = (await editor.File.ReadAsync()).Journal;
        var applied = editor.Release.JournalLines;
        return call.Tell(journal.Lines.Select(JsonOf), (writer, _) =>
        {
            if (journal.Count == 0)
            {
                writer.WriteLine("The journal is empty. 'bi correct' and 'bi rule' add to it.");
                return;
            }

            WriteLines(writer, journal.Lines.Select(line => journal.List(line, applied)));
            var waiting = journal.WaitingAfter(applied).Count();
            writer.WriteLine($"\n{Figures.Count(waiting, "line is", "lines are")} waiting for the next run.");
        });

        JsonNode JsonOf(JournalLine line)
        {
            var json = JsonSerializer.SerializeToNode(line, Invocation.JsonOptions)!;
            json["state"] = journal.List(line, applied).State;
            return json;
        }
    }

    private BiCommand CorrectCommand()
    {
        var ubrn = new Argument<string>("UBRN") { Description = "The business to correct." };
        var values = new Argument<string[]>("COLUMN=VALUE")
        {
            Description =
                $"One or more of {string.Join(", ", EntrySchema.MayBeCorrected.Select(field => field.Name))}.",
            Arity = ArgumentArity.OneOrMore,
        };
        return new BiCommand(
            "correct",
            "Put a value in place of the sources', from the next run until it is withdrawn.",
            ["bi correct 1000000000000001 IndustryCode=25500 --why \"it is a forge\""],
            RunAsync
        )
        {
            ubrn,
            values,
            _why,
            _by,
        };

        async Task<int> RunAsync(Invocation call)
        {
            var typed = ValuesIn(call.Arguments.GetRequiredValue(values));
            var author = AuthorOf(call);
            var editor = await OpenAsync(call);
            var business = await editor.FindEntryAsync(call.Arguments.GetRequiredValue(ubrn));
            return TellAdded(call, await editor.CorrectAsync(business, typed, author));
        }
    }

    private BiCommand RuleCommand()
    {
        var words = new Argument<string[]>("REF REF RULING")
        {
            Description = "Two references, as 'bi show' takes them, and then same or different.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var file = new Option<string>("--file")
        {
            Description = "Add all the rulings of a .csv, .xlsx or .parquet file, such as a review list, or none.",
            HelpName = "file",
        };
        return new BiCommand(
            "rule",
            "Tell the linker that two records are one business, or are not.",
            ["bi rule company:07247231 vat:868500288000 same --why \"asked them\"", "bi rule --file review.xlsx"],
            RunAsync
        )
        {
            words,
            file,
            _why,
            _by,
        };

        async Task<int> RunAsync(Invocation call)
        {
            var editor = await OpenAsync(call);
            var added = (call.Arguments.GetValue(words) ?? [], call.TextIn(file)) switch
            {
                ([var one, var other, var verdict], null) => await editor.RuleAsync(
                    await editor.Records.FindAsync(one),
                    await editor.Records.FindAsync(other),
                    verdict,
                    AuthorOf(call)
                ),
                ([], { } path) => await RuleFromFileAsync(call, editor, path),
                _ => throw BiException.Usage(
                    "Give two references, in quotes if they have spaces, and same or different; or else --file."
                ),
            };
            call.Warn(editor.WarnOfUnusedRulings());
            return TellAdded(call, added);
        }
    }

    private async Task<List<JournalLine>> RuleFromFileAsync(Invocation call, JournalEditor editor, string path)
    {
        using var list = await RulingList.OpenAsync(path, call.Settings, call.Cancel);
        var given = await RulingList.ReadAsync(
            list,
            AuthorOf(call, why: $"Listed in {Path.GetFileName(path)}."),
            call.Cancel
        );
        call.WarnOf(list);
        call.Warn(await editor.Records.WarnOfUnknownAsync(given.Select(one => one.Ruling)));
        return await editor.RuleAsync(given);
    }

    private BiCommand JournalCommand()
    {
        var withdraw = new Option<int?>("--withdraw")
        {
            Description = "Withdraw the line with this number.",
            HelpName = "n",
        };
        var mend = new Option<bool>("--mend")
        {
            Description = "For a damaged journal without a backup: keep its sound lines, and give up the others.",
        };
        return new BiCommand(
            "journal",
            "List people's corrections and rulings, or withdraw one.",
            ["bi journal", "bi journal --withdraw 3 --why \"it is a shop after all\""],
            RunAsync
        )
        {
            withdraw,
            mend,
            _why,
            _by,
        };

        async Task<int> RunAsync(Invocation call)
        {
            var editor = await OpenAsync(call);
            return (call.Arguments.GetValue(withdraw), call.Arguments.GetValue(mend)) switch
            {
                (null, false) when call.TextIn(_why) is null && call.TextIn(_by) is null => await ListAsync(
                    call,
                    editor
                ),
                ({ } number, false) => await editor.WithdrawAsync(number, AuthorOf(call)) is [_] added
                    ? TellAdded(call, added)
                    : throw BiException.Usage($"Line {number} has been withdrawn already."),
                (null, true) => TellAdded(
                    call,
                    await editor.File.MendAsync(AuthorOf(call).Sign(new Loss(IsStandIn: false))),
                    "The journal is sound."
                ),
                _ => throw BiException.Usage("Give one of --withdraw and --mend or, to list the journal, no option."),
            };
        }
    }

    private Author AuthorOf(Invocation call, string? why = null) =>
        new(
            call.TextIn(_by)
                ?? (
                    Environment.UserName is { Length: > 0 } user
                        ? user
                        : throw BiException.Usage("Say who you are with --by.")
                ),
            DateTimeOffset.UtcNow,
            call.TextIn(_why) ?? why ?? throw BiException.Usage("Say why with --why. The journal keeps the reason.")
        );
}
