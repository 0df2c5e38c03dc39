using System.Globalization;
using BusinessIndex.Tables;

namespace BusinessIndex.Packs;

/// <summary>All that decides a pack's files, apart from its rows.</summary>
/// <param name="Order">The column that the rows arrive in order of, if any.</param>
internal sealed record PackPlan(
    Sheet Sheet,
    IReadOnlyList<Field> Fields,
    Field? Order,
    long Rows,
    int Partitions,
    int IdWidth,
    PackLevel Level
);

/// <summary>Streams rows into partitions of equal size, one after another, and writes the manifest last.</summary>
internal sealed class PackWriter(
    string folder,
    PackPlan plan,
    string? password,
    int iterations,
    CancellationToken cancel
) : IDisposable
{
    private readonly string _id = Guid.NewGuid().ToString("N");
    private readonly KeyRecipe? _recipe = password is null ? null : KeyRecipe.New(iterations);
    private readonly FileStream _checksums = File.Create(Path.Join(folder, PackManifest.ChecksumsName));
    private readonly List<PackPart> _parts = [];
    private PackKey? _key;
    private FileStream? _file;
    private TableWriter? _table;
    private long _room;
    private long _rows;

    private string Label => PackManifest.Label(_id, _parts.Count, plan.Partitions);

    public void Add(Column[] columns, int row)
    {
        if (_room == 0)
        {
            StartPartition();
        }

        _table!.AddRowOf(columns, row);
        _rows++;
        if (--_room == 0)
        {
            EndPartition();
        }
    }

    public void Finish()
    {
        if (_rows != plan.Rows)
        {
            throw BiException.Failed("The release changed while it was being exported. Export it again.");
        }

        // With more partitions than rows, the last ones are empty.
        while (_parts.Count < plan.Partitions)
        {
            StartPartition();
            EndPartition();
        }

        using var manifest = File.Create(Path.Join(folder, PackManifest.FileName));
        manifest.Write(PackManifest.Serialize(_id, _recipe, _parts));
        manifest.Flush(flushToDisk: true);
        _checksums.Flush(flushToDisk: true);
    }

    public void Dispose()
    {
        using (_checksums)
        using (_file)
        {
            _table?.Dispose();
        }
    }

    private void StartPartition()
    {
        cancel.ThrowIfCancellationRequested();
        var number = _parts.Count;
        _key ??= _recipe?.Derive(password!);
        _room = (plan.Rows / plan.Partitions) + (number < plan.Rows % plan.Partitions ? 1 : 0);
        var digits = number.ToString(CultureInfo.InvariantCulture).PadLeft(plan.IdWidth, '0');
        _file = File.Create(Path.Join(folder, $"part-{digits}.parquet"), bufferSize: 1 << 16);
        var parquet = new ParquetOutput(
            _file,
            plan.Fields,
            builder =>
            {
                plan.Level.Configure(builder, plan.Fields, plan.Order);
                _key?.Encrypt(builder, Label);
            },
            plan.Sheet.ToFooter(Label, withStory: number == 0)
        );
        _table = new TableWriter(parquet, plan.Level.RowGroupRows);
    }

    private void EndPartition()
    {
        using var file = _file!;
        using var table = _table!;
        _file = null;
        _table = null;
        table.Finish();
        file.Flush(flushToDisk: true);
        new BlockChecksums(Label).Write(file, _checksums);
        _parts.Add(new PackPart(Path.GetFileName(file.Name), file.Length));
    }
}
