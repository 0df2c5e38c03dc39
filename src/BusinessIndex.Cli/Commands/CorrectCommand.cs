using System.CommandLine;
using BusinessIndex.Cli.Invoking;
using BusinessIndex.Entries;
using BusinessIndex.Journaling;

namespace BusinessIndex.Cli.Commands;

internal sealed class CorrectCommand
{
    private readonly JournalWriting _writing = new();

    private readonly Argument<string> _ubrn = new("UBRN") { Description = "The business to correct." };

    private readonly Argument<string[]> _values = new("COLUMN=VALUE")
    {
        Description = $"One or more of {string.Join(", ", EntrySchema.MayBeCorrected.Select(field => field.Name))}.",
        Arity = ArgumentArity.OneOrMore,
    };

    public static BiCommand Create()
    {
        var command = new CorrectCommand();
        return new BiCommand(
            "correct",
            "Put a value in place of the sources', from the next run until it is withdrawn.",
            ["bi correct 1000000000000001 IndustryCode=25500 --why \"it is a forge\""],
            command.RunAsync
        )
        {
            command._ubrn,
            command._values,
            command._writing.Why,
            command._writing.By,
        };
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

    private async Task<int> RunAsync(Invocation call)
    {
        var typed = ValuesIn(call.Arguments.GetRequiredValue(_values));
        var author = _writing.AuthorOf(call);
        var editor = await JournalWriting.OpenAsync(call);
        var business = await editor.FindEntryAsync(call.Arguments.GetRequiredValue(_ubrn));
        return JournalWriting.Tell(call, await editor.CorrectAsync(business, typed, author));
    }
}
