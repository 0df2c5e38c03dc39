using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using BusinessIndex.Cli.Display;
using BusinessIndex.Dialects;
using BusinessIndex.Lists;

namespace BusinessIndex.Cli.Invoking;

/// <summary>Where a command's table goes: to the file of --out, or else to the terminal, as text or JSON.</summary>
internal sealed class TableOutput
{
    /// <summary>Text is aligned so many rows at a time, so that a long table need not be held.</summary>
    private const int RowsToMeasure = 10_000;

    private readonly Invocation _call;
    private readonly ListWriter? _file;
    private readonly string? _path;

    /// <param name="inputs">The files that the command reads, which it must not replace.</param>
    public TableOutput(Invocation call, Option<string> option, params IReadOnlyList<string?> inputs)
    {
        _call = call;
        _path = call.TextIn(option);
        _file = _path is null ? null : OutputPaths.ListAt(call, _path, inputs);
    }

    public bool IsFile => _file is not null;

    public static Option<string> NewOption(string what = "the table") =>
        new("--out") { Description = $"Write {what} to this .csv, .xlsx or .parquet file.", HelpName = "file" };

    /// <summary>Returns the exit code for done.</summary>
    public async Task<int> WriteAsync(ListTable table)
    {
        if (_file is null)
        {
            return await _call.StreamAsync(
                (stream, cancel) =>
                    _call.Json ? PrintJsonAsync(table, stream, cancel) : PrintAsync(table, _call.Out, cancel)
            );
        }

        var rows = await _file.WriteAsync(table, _call.Cancel);
        var path = Path.GetFullPath(_path!);
        return _call.Tell(new { path, rows }, $"Wrote {Figures.Count(rows, "row")} to {path}");
    }

    private async Task PrintJsonAsync(ListTable table, Stream stream, CancellationToken cancel)
    {
        var keys = Headings.MakeDistinct(table.Columns.Select(column => column.Name));
        var objects = table.Rows.Select(row => keys.Zip(table.Columns.Zip(row, JsonOf)).ToDictionary());
        await JsonSerializer.SerializeAsync(stream, objects, Invocation.JsonOptions, cancel);
        await _call.Out.WriteLineAsync();
    }

    private static object? JsonOf(ListColumn column, object? value) =>
        value switch
        {
            null or bool or long or int or decimal or List<string> or List<long> => value,
            double number when double.IsFinite(number) => number,
            _ when column.Type is ListType.WholeNumber or ListType.Decimal
                    && decimal.TryParse(CellText.Of(value), CultureInfo.InvariantCulture, out var number) => number,
            _ => CellText.Of(value),
        };

    public static async Task PrintAsync(ListTable table, TextWriter writer, CancellationToken cancel)
    {
        var rows = table.Rows.Select(IReadOnlyList<string?> (row) => Array.ConvertAll(row, CellText.Of));
        await foreach (
            var part in rows.Prepend([.. table.Columns.Select(column => column.Name)])
                .Chunk(RowsToMeasure)
                .WithCancellation(cancel)
        )
        {
            cancel.ThrowIfCancellationRequested();
            TextTable.Write(writer, part);
        }
    }
}
