using System.Text;
using BusinessIndex.Deliveries;
using BusinessIndex.Lakes;
using BusinessIndex.Tables;
using BusinessIndex.Ubrns;
using BusinessIndex.Values;

namespace BusinessIndex.Entries;

/// <summary>
/// A month's records in memory, so that each link fetches its own and no join carries them.
/// It gives what build.sql gives for a month that does not fit: the same records, duplicates and unlinked counts.
/// </summary>
internal sealed class RecordIndex(SourceIndex companies, SourceIndex vat, SourceIndex paye, TcnLookup lookup)
{
    private static readonly Field[] DuplicateFields =
    [
        Field.Text("source"),
        Field.Number("seq"),
        Field.Number("first_seq"),
        Field.Number("differs"),
    ];
    private static readonly Field[] UnlinkedFields = [Field.Text("source"), Field.Number("records")];

    /// <param name="facts">By the names that build.sql knows them by.</param>
    public static async Task<RecordIndex> ReadAsync(ILake lake, TablePaths facts, CancellationToken cancel)
    {
        var lookup = await TcnLookup.ReadAsync(lake, facts["tcn_facts"], cancel);

        // There are about as many companies as the other two together.
        var readingCompanies = Task.Run(() => ReadAsync("company_facts"), cancel);
        var readingOthers = Task.Run<SourceIndex[]>(
            async () => [await ReadAsync("vat_facts"), await ReadAsync("paye_facts", lookup)],
            cancel
        );
        await Task.WhenAll(readingCompanies, readingOthers);
        var others = await readingOthers;
        return new RecordIndex(await readingCompanies, vat: others[0], paye: others[1], lookup);

        Task<SourceIndex> ReadAsync(string table, TcnLookup? industries = null) =>
            SourceIndex.ReadAsync(lake, facts[table], industries, cancel);
    }

    /// <summary>Looks up the references in the columns CH, VAT and PAYE, from one row on.</summary>
    public void Find(Column[] lists, int firstRow)
    {
        companies.Find(lists[0], firstRow);
        vat.Find(lists[1], firstRow);
        paye.Find(lists[2], firstRow);
    }

    /// <summary>Gives a business the records of one of those rows.</summary>
    public void Fetch(Column[] lists, int row, BusinessRecords business)
    {
        companies.Fetch(lists[0], row, business);
        vat.Fetch(lists[1], row, business);
        paye.Fetch(lists[2], row, business);
    }

    /// <summary>Once every link has fetched: the outputs <c>duplicates</c> and <c>unlinked</c> of build.sql.</summary>
    public async Task<TablePaths> WriteFindingsAsync(ILake lake, string folder, CancellationToken cancel)
    {
        var duplicates = $"{folder}/duplicates.parquet";
        var unlinked = $"{folder}/unlinked.parquet";
        await TableWriter.WriteAsync(lake, duplicates, DuplicateFields, AddDuplicates, cancel);
        await TableWriter.WriteAsync(lake, unlinked, UnlinkedFields, AddUnlinked, cancel);
        return new TablePaths { ["duplicates"] = [duplicates], ["unlinked"] = [unlinked] };
    }

    private static void AddDuplicates(TableWriter table, Source source, List<Duplicate> duplicates)
    {
        var name = Encoding.UTF8.GetBytes(source.Name);
        var sources = table.ColumnNamed("source");
        var seqs = table.ColumnNamed("seq");
        var firstSeqs = table.ColumnNamed("first_seq");
        var differs = table.ColumnNamed("differs");
        foreach (var duplicate in duplicates)
        {
            sources.AddText(name);
            seqs.AddNumber(duplicate.Seq);
            firstSeqs.AddNumber(duplicate.FirstSeq);
            differs.AddNumber(duplicate.Differs ? 1 : 0);
            table.EndRow();
        }
    }

    // In order of the source's name, as build.sql has them.
    private Task AddDuplicates(TableWriter table)
    {
        AddDuplicates(table, Source.Companies, companies.Duplicates);
        AddDuplicates(table, Source.Lookup, lookup.Duplicates);
        AddDuplicates(table, Source.Paye, paye.Duplicates);
        AddDuplicates(table, Source.Vat, vat.Duplicates);
        return Task.CompletedTask;
    }

    private Task AddUnlinked(TableWriter table)
    {
        foreach (var kind in Enum.GetValues<ReferenceKind>())
        {
            table.ColumnNamed("source").AddText(Encoding.UTF8.GetBytes(MatchReview.SourceOf(kind)));
            table.ColumnNamed("records").AddNumber(SourceOf(kind).Unlinked);
            table.EndRow();
        }

        return Task.CompletedTask;
    }

    private SourceIndex SourceOf(ReferenceKind kind) =>
        kind switch
        {
            ReferenceKind.Company => companies,
            ReferenceKind.Vat => vat,
            _ => paye,
        };
}
