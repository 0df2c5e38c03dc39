using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using BusinessIndex.Cli.Display;
using BusinessIndex.Cli.Invoking;
using BusinessIndex.Journaling;
using BusinessIndex.Journals;

namespace BusinessIndex.Cli.Commands;

internal sealed class JournalCommand
{
    private readonly JournalWriting _writing = new();

    private readonly Option<int?> _withdraw = new("--withdraw")
    {
        Description = "Withdraw the line with this number.",
        HelpName = "n",
    };

    private readonly Option<bool> _mend = new("--mend")
    {
        Description = "For a damaged journal without a backup: keep its sound lines, and give up the others.",
    };

    public static BiCommand Create()
    {
        var command = new JournalCommand();
        return new BiCommand(
            "journal",
            "List people's corrections and rulings, or withdraw one.",
            ["bi journal", "bi journal --withdraw 3 --why \"it is a shop after all\""],
            command.RunAsync
        )
        {
            command._withdraw,
            command._mend,
            command._writing.Why,
            command._writing.By,
        };
    }

    public static void WriteLines(TextWriter writer, IEnumerable<ListedLine> lines, string indent = "") =>
        TextTable.Write(
            writer,
            ["Line", "State", "When (UTC)", "By", "Decision", "Why"],
            lines.Select(line => new[] { $"{line.Number}", line.State, line.When(), line.By, line.Decision, line.Why }),
            indent
        );

    private static async Task<int> ListAsync(Invocation call, JournalEditor editor)
    {
        var journal = (await editor.File.ReadAsync()).Journal;
        var applied = editor.Release.JournalLines;
        return call.Tell(journal.Lines.Select(JsonOf), (writer, _) => Write(writer));

        void Write(TextWriter writer)
        {
            if (journal.Count == 0)
            {
                writer.WriteLine("The journal is empty. 'bi correct' and 'bi rule' add to it.");
                return;
            }

            WriteLines(writer, journal.Lines.Select(line => journal.List(line, applied)));
            writer.WriteLine();
            writer.WriteLine(journal.DescribeWaiting(applied));
        }

        JsonNode JsonOf(JournalLine line)
        {
            var json = JsonSerializer.SerializeToNode(line, Invocation.JsonOptions)!;
            json["state"] = journal.List(line, applied).State;
            return json;
        }
    }

    private async Task<int> RunAsync(Invocation call)
    {
        var editor = await JournalWriting.OpenAsync(call);
        var isSigned = (call.TextIn(_writing.Why) ?? call.TextIn(_writing.By)) is not null;
        return (call.Arguments.GetValue(_withdraw), call.Arguments.GetValue(_mend)) switch
        {
            (null, false) when !isSigned => await ListAsync(call, editor),
            ({ } number, false) => await WithdrawAsync(call, editor, number),
            (null, true) => await MendAsync(call, editor),
            _ => throw BiException.Usage("Give one of --withdraw and --mend or, to list the journal, no option."),
        };
    }

    private async Task<int> WithdrawAsync(Invocation call, JournalEditor editor, int number) =>
        await editor.WithdrawAsync(number, _writing.AuthorOf(call)) is [_] added
            ? JournalWriting.Tell(call, added)
            : throw BiException.Usage($"Line {number} has been withdrawn already.");

    private async Task<int> MendAsync(Invocation call, JournalEditor editor)
    {
        var added = await editor.File.MendAsync(_writing.AuthorOf(call).Sign(new Loss(IsStandIn: false)));
        return JournalWriting.Tell(call, added, ifNone: "The journal is sound.");
    }
}
