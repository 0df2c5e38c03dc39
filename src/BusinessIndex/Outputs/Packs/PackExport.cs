using BusinessIndex.Configuration;
using BusinessIndex.Lakes;
using BusinessIndex.Tables;
using BusinessIndex.Views;

namespace BusinessIndex.Packs;

public sealed record ExportResult(
    string Path,
    string Name,
    string RunId,
    string Table,
    long Rows,
    IReadOnlyList<string> Columns,
    int Partitions,
    long Bytes,
    bool Encrypted
);

/// <summary>Writes one table of a release as a pack, as the <see cref="PackSettings"/> say.</summary>
public sealed record PackExport(ILake Lake, Settings Settings)
{
    /// <summary>If there are any, they replace the setting's.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>Called only when the pack must be encrypted and no password is set.</summary>
    public required Func<Task<string>> AskPassword { get; init; }

    internal int Iterations { get; init; } = KeyRecipe.DefaultIterations;

    private int Partitions => Settings.Get(PackSettings.Partitions);

    private int IdWidth => Settings.Get(PackSettings.PartitionIdWidth);

    /// <summary>Null if the path exists and the mode says to ignore that.</summary>
    public async Task<ExportResult?> RunAsync(string typedPath, CancellationToken cancel)
    {
        var path = PackTarget.Resolve(typedPath);
        var mode = Settings.Get(PackSettings.Mode);
        RequireRoomToNumberPartitions();
        if (!PackTarget.MayWrite(path, mode))
        {
            return null;
        }

        var story = Settings.Get(PackSettings.Story) is { } file ? Sheet.ReadStory(file) : null;
        var source = await PackSource.OpenAsync(
            Lake,
            Settings.Get(PackSettings.Run),
            Settings.Get(PackSettings.Table),
            cancel
        );
        var conditions = Where.Count > 0 ? Where : Condition.Split(Settings.Get(PackSettings.Where));
        var selection = Selection.Parse(source.Fields, Settings.Get(PackSettings.Select), conditions);
        if (Settings.Get(PackSettings.Select) is null)
        {
            selection = selection with { Fields = source.UsualFields };
        }

        var level = PackLevel.Of(Settings.Get(PackSettings.OptimizationLevel));
        var order = ChooseOrder(source, selection.Fields, level);
        var password = await FindPasswordAsync();

        var rows = await source.CountAsync(selection, cancel);
        var name = Settings.Get(PackSettings.Name)
            ?? $"Business Index {source.Table.Name} {source.Release.Period}".TrimEnd();
        var provenanceLevel = Settings.Get(PackSettings.ProvenanceLevel);
        var sheet = new Sheet(
            name,
            await Provenance.DescribeAsync(source, selection, rows, provenanceLevel, cancel),
            story
        );
        var plan = new PackPlan(sheet, selection.Fields, order, rows, Partitions, IdWidth, level);

        using var target = new PackTarget(path, mode);
        using (var writer = new PackWriter(target.Building, plan, password, Iterations, cancel))
        {
            var inOrder = order is null || (source.Table.IsOrdered && order.IsNamed(source.Table.Key));
            var sorter = inOrder ? null : new RowSorter(selection.Fields, order!, target.Sorting, cancel);
            await source.ScanAsync(selection, sorter is null ? writer.Add : sorter.Add, cancel);
            sorter?.Drain(writer.Add);
            writer.Finish();
        }

        cancel.ThrowIfCancellationRequested();
        var bytes = new DirectoryInfo(target.Building).EnumerateFiles().Sum(written => written.Length);
        if (!target.Publish())
        {
            return null;
        }

        return new ExportResult(
            path,
            name,
            source.Release.RunId,
            source.Table.Name,
            rows,
            Field.NamesOf(selection.Fields),
            Partitions,
            bytes,
            Encrypted: password is not null
        );
    }

    private void RequireRoomToNumberPartitions()
    {
        if (Partitions > Math.Pow(10, IdWidth))
        {
            throw BiException.Usage(
                $"{Figures.Count(Partitions)} partitions cannot be numbered with {Figures.Count(IdWidth, "digit")}. "
                    + "Raise --partition-id-width, or lower --partitions."
            );
        }
    }

    private async Task<string?> FindPasswordAsync()
    {
        var password = Settings.Get(PackSettings.Password);
        return password is null && Settings.Get(PackSettings.Encrypt) ? await AskPassword() : password;
    }

    // Only a selected column will do: the order of the rows would betray any other.
    private Field? ChooseOrder(PackSource source, IReadOnlyList<Field> selected, PackLevel level)
    {
        var scalars = selected.Where(field => !field.IsList).ToList();
        if (Settings.Get(PackSettings.OrderBy) is not { } name)
        {
            return level.IsSearchable
                ? scalars.Find(field => field.IsNamed(source.Table.Key)) ?? scalars.FirstOrDefault()
                : null;
        }

        var order = Selection.Find(source.Fields, name);
        return scalars.Contains(order)
            ? order
            : throw BiException.Usage(
                $"A pack cannot be ordered by {order.Name}. Give --order-by a selected column that is not a list."
            );
    }
}
