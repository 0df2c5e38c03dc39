using System.CommandLine;
using BusinessIndex.Cli.Display;
using BusinessIndex.Cli.Invoking;
using BusinessIndex.Queries;
using BusinessIndex.Reports;

namespace BusinessIndex.Cli.Commands;

internal static class ShowCommand
{
    private const string Indent = "  ";

    public static BiCommand Create()
    {
        var reference = new Argument<string[]>("REF")
        {
            Description =
                "A UBRN, company number, VAT or PAYE reference, as people write it. "
                + "Start with ubrn:, company:, vat: or paye: to say which.",
            Arity = ArgumentArity.OneOrMore,
        };
        return new BiCommand(
            "show",
            "Explain one business: its entry, the record behind each field, its links, its history and its successor.",
            ["bi show 1000000000000001", "bi show GB 868 5002 88000", "bi show company:7247231 --json"],
            RunAsync
        )
        {
            reference,
        };

        async Task<int> RunAsync(Invocation call)
        {
            var typed = string.Join(' ', call.Arguments.GetRequiredValue(reference));
            var explanation = await Explainer.ExplainAsync(call.OpenWorkspace().Lake, typed, call.Cancel);
            call.Warn(explanation.JournalDamage);
            return call.Tell(explanation, Write);
        }
    }

    /// <summary>The name, and whether the UBRN is live or where it leads.</summary>
    public static void WriteHeading(TextWriter writer, Business business, string? period)
    {
        writer.WriteLine(Terminal.Safe($"{business.Ubrn}  {business.Name}").TrimEnd());
        writer.WriteLine(Indent + Standing(business, period));
    }

    public static void WriteHistory(TextWriter writer, Business business)
    {
        WriteEvents(writer, "History", business.History.Where(happened => happened.Stands));
        WriteEvents(writer, "Undone by a rollback", business.History.Where(happened => !happened.Stands));
    }

    private static void WriteEvents(TextWriter writer, string title, IEnumerable<HistoryEvent> events)
    {
        var rows = new List<string[]>();
        foreach (var happened in events)
        {
            rows.Add([happened.Period ?? "import", happened.RunId, happened.Description]);
            foreach (var (column, from, to) in happened.Columns)
            {
                rows.Add(["", "", $"{Indent}{column}: {Spelt(column, from)} -> {Spelt(column, to)}"]);
            }
        }

        WriteTable(writer, ["Month", "Release", title], rows);
    }

    private static string Standing(Business business, string? period)
    {
        var path = string.Join(", which merged into ", business.MergedInto);
        return business switch
        {
            { Status: Business.Live } when period is null => "Live in the imported links, which have no entries.",
            { Status: Business.Live, Entry: null } =>
                $"Live in {period}, without an entry: none of its references has a record.",
            { Status: Business.Live } => $"Live in {period}.",
            { MergedInto: [] } => "Retired, with no successor.",
            { Successor: null } => $"Retired. It merged into {path}, which is retired with no successor.",
            _ => $"Retired. It merged into {path}, its successor today.",
        };
    }

    private static void Write(TextWriter writer, Explanation explanation)
    {
        if (explanation.Total > 1)
        {
            var isCut = explanation.Total > Explainer.MostBusinesses;
            var more = isCut ? $"; the first {Explainer.MostBusinesses} follow" : "";
            writer.WriteLine(
                $"The reference fits {Figures.Count(explanation.Total)} businesses{more}. "
                    + "For one alone, give its UBRN or start with company:, vat: or paye:.\n"
            );
        }

        foreach (var (index, business) in explanation.Businesses.Index())
        {
            if (index > 0)
            {
                writer.Write('\n');
            }

            WriteHeading(writer, business, explanation.Period);
            if (business.FoundBy.Any(reason => reason != $"UBRN {business.Ubrn}"))
            {
                writer.WriteLine(Terminal.Safe($"{Indent}Found by: {string.Join("; ", business.FoundBy)}."));
            }

            WriteFields(writer, explanation.FieldsWorthShowing(business), isPast: business.Entry is null);
            WriteLinks(writer, business, explanation.Period);
            WriteEvidence(writer, business);
            WriteJournal(writer, business);
            WriteHistory(writer, business);
        }
    }

    private static void WriteFields(TextWriter writer, IEnumerable<ExplainedField> fields, bool isPast)
    {
        string[] header = isPast ? ["Field", "Last value", ""] : ["Field", "Value", "From"];
        string[] RowOf(ExplainedField field) =>
            [field.Column, Spelt(field.Column, field.Value), isPast ? "" : SourceOf(field)];
        WriteTable(writer, header, [.. fields.Select(RowOf)]);
    }

    private static void WriteEvidence(TextWriter writer, Business business)
    {
        static string[] RowOf(LinkEvidence one) => [one.Key, one.OtherKey, one.Words];

        WriteTable(writer, ["Record", "Linked to", "Why"], [.. business.Evidence.Select(RowOf)]);
    }

    private static void WriteJournal(TextWriter writer, Business business)
    {
        if (business.Journal.Count > 0)
        {
            writer.WriteLine();
            JournalCommand.WriteLines(writer, business.Journal, Indent);
        }
    }

    private static void WriteLinks(TextWriter writer, Business business, string? period)
    {
        var isLive = business.Status == Business.Live;
        var hasRecords = isLive && period is not null;
        string[] header = [isLive ? "Link" : "Last link", hasRecords ? "Record" : "", hasRecords ? "Address" : ""];
        string[] RowOf(SourceRecord link) => [link.Key, hasRecords ? PlaceOf(link) : "", link.Address ?? ""];
        WriteTable(writer, header, [.. business.Links.Select(RowOf)]);
    }

    private static void WriteTable(TextWriter writer, string[] header, List<string[]> rows)
    {
        if (rows.Count > 0)
        {
            writer.WriteLine();
            TextTable.Write(writer, [header, .. rows], Indent);
        }
    }

    private static string Spelt(string column, string? value) =>
        Codes.Meaning(column, value) is { } meaning ? $"{value} ({meaning})" : value ?? "none";

    private static string SourceOf(ExplainedField field) =>
        field switch
        {
            { Correction: { } line } =>
                $"corrected by {line.By} in line {line.Number}: {line.Why}. The sources give {line.SourceValue ?? "none"}",
            { Value: null } => "",
            { From: [] } => "the default, as no record has one",
            { From.Count: > 3 } => $"the sum of {Figures.Count(field.From.Count)} records",
            _ => string.Join(" + ", field.From.Select(record => $"{record.Source} {PlaceOf(record)}")),
        };

    private static string PlaceOf(SourceRecord record) =>
        record.File is null ? "none was delivered" : $"{record.File} line {record.Line}";
}
