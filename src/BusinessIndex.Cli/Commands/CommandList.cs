using BusinessIndex.Cli.Invoking;

namespace BusinessIndex.Cli.Commands;

internal static class CommandList
{
    public static IEnumerable<BiCommand> All() =>
        [
            DemoCommand.Create(),
            RunCommands.Run(),
            RunCommands.Check(),
            LinkCommand.Create(),
            RunsCommand.Create(),
            ServeCommand.Create(),
            SearchCommand.Create(),
            MatchCommand.Create(),
            ShowCommand.Create(),
            ChangesCommand.Create(),
            StatisticsCommands.Count(),
            StatisticsCommands.Flows(),
            StatisticsCommands.Draw(),
            StatisticsCommands.Sql(),
            CorrectCommand.Create(),
            RuleCommand.Create(),
            JournalCommand.Create(),
            ReportCommand.Create(),
            UpkeepCommands.Extract(),
            IndexCommand.Create(),
            UpkeepCommands.Rollback(),
            UpkeepCommands.Prune(),
            VerifyCommand.Create(),
            ImportCommand.Create(),
            SparkPlanCommand.Create(),
            ExportCommand.Create(),
            OpenCommand.Create(),
            SampleCommand.Create(),
            ConfigCommand.Create(),
        ];
}
