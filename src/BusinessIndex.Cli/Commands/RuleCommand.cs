using System.CommandLine;
using BusinessIndex.Cli.Invoking;
using BusinessIndex.Journaling;
using BusinessIndex.Journals;

namespace BusinessIndex.Cli.Commands;

internal sealed class RuleCommand
{
    private readonly JournalWriting _writing = new();

    private readonly Argument<string[]> _words = new("REF REF RULING")
    {
        Description = "Two references, as 'bi show' takes them, and then same or different.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> _file = new("--file")
    {
        Description = "Add all the rulings of a .csv, .xlsx or .parquet file, such as a review list, or none.",
        HelpName = "file",
    };

    public static BiCommand Create()
    {
        var command = new RuleCommand();
        return new BiCommand(
            "rule",
            "Tell the linker that two records are one business, or are not.",
            ["bi rule company:07247231 vat:868500288000 same --why \"asked them\"", "bi rule --file review.xlsx"],
            command.RunAsync
        )
        {
            command._words,
            command._file,
            command._writing.Why,
            command._writing.By,
        };
    }

    private async Task<int> RunAsync(Invocation call)
    {
        var editor = await JournalWriting.OpenAsync(call);
        var added = (call.Arguments.GetValue(_words) ?? [], call.TextIn(_file)) switch
        {
            ([var one, var other, var verdict], null) => await editor.RuleAsync(
                one,
                other,
                verdict,
                _writing.AuthorOf(call)
            ),
            ([], { } path) => await AddFileAsync(call, editor, path),
            _ => throw BiException.Usage(
                "Give two references, in quotes if they have spaces, and same or different; or else --file."
            ),
        };
        call.Warn(editor.WarnOfUnusedRulings());
        return JournalWriting.Tell(call, added);
    }

    private async Task<List<JournalLine>> AddFileAsync(Invocation call, JournalEditor editor, string path)
    {
        var author = _writing.AuthorOf(call, usualReason: $"Listed in {Path.GetFileName(path)}.");
        using var list = await RulingList.OpenAsync(path, call.Settings, call.Cancel);
        var given = await RulingList.ReadAsync(list, author, call.Cancel);
        call.WarnOf(list);
        call.Warn(await editor.Records.WarnOfUnknownAsync(given.Select(one => one.Ruling)));
        return await editor.RuleAsync(given);
    }
}
