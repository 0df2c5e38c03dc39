using System.CommandLine;
using BusinessIndex.Cli.Invoking;
using BusinessIndex.Views;

namespace BusinessIndex.Cli.Commands;

/// <summary>The options with which a command chooses businesses and their columns.</summary>
internal sealed class BusinessOptions
{
    public Option<string> Month { get; } =
        new("--month")
        {
            Description = "Read the register as it stood in this month, pruned or not. Default: the current one",
            HelpName = "YYYY-MM",
        };

    public Option<string[]> Where { get; } =
        new("--where")
        {
            Description =
                "Only businesses that meet this condition, such as \"Incorporated>=2020-01-01\". Repeat it for more.",
            HelpName = "condition",
        };

    public Option<string> Select { get; } =
        new("--select")
        {
            Description = "The columns, parted by commas. Default: all but the confidential ones",
            HelpName = "columns",
        };

    public BusinessQuery QueryIn(Invocation call) =>
        BusinessQuery.Parse(call.TextIn(Month), call.Arguments.GetValue(Where) ?? []);

    public List<ViewColumn> ColumnsIn(Invocation call) => BusinessColumns.Select(call.TextIn(Select));
}
