using System.Globalization;
using System.Text;
using BusinessIndex.Lakes;
using BusinessIndex.Likeness;
using BusinessIndex.Tables;

namespace BusinessIndex.Linking;

/// <summary>A row for each join, which says in words why the two records are one business.</summary>
internal sealed class EvidenceTable(TableWriter table, RecordReferences references)
{
    private static readonly Field[] Fields =
    [
        Field.Text("Source"),
        Field.Text("Reference"),
        Field.Text("OtherSource"),
        Field.Text("OtherReference"),
        Field.Text("Kind"),
        Field.Text("Words"),
    ];

    private readonly Dictionary<(EvidenceKind, short, int), byte[]> _words = [];

    public static Task WriteAsync(
        ILake lake,
        string path,
        RecordReferences references,
        List<Join> joins,
        CancellationToken cancel
    ) =>
        TableWriter.WriteAsync(
            lake,
            path,
            Fields,
            table =>
            {
                joins.ForEach(new EvidenceTable(table, references).Add);
                return Task.CompletedTask;
            },
            cancel
        );

    /// <summary>Rounded down, and never 1000: likeness is never certain.</summary>
    public static int Thousandths(double probability) => Math.Min(999, (int)(probability * 1000));

    private static string WordsOf(Join join) =>
        join.Kind switch
        {
            EvidenceKind.Ruling => "a person ruled them the same",
            EvidenceKind.Crn => "its crn names the company",
            EvidenceKind.Entref => "same entref",
            EvidenceKind.Prevpaye => "its prevpaye names the earlier scheme",
            EvidenceKind.LastMonth => "one business last month; names and postcodes unchanged",
            _ => string.Create(
                CultureInfo.InvariantCulture,
                $"{Resemblance.FromCode(join.Resemblance)}; {Thousandths(join.Probability) / 10.0:0.0}%"
            ),
        };

    private void Add(Join join)
    {
        var wording = (join.Kind, join.Resemblance, Thousandths(join.Probability));
        if (!_words.TryGetValue(wording, out var words))
        {
            words = Encoding.UTF8.GetBytes(WordsOf(join));
            _words[wording] = words;
        }

        new TableRow(table)
            .Add(SourceOf(join.Record))
            .Add(references[join.Record])
            .Add(SourceOf(join.Other))
            .Add(references[join.Other])
            .Add(join.Kind.Label())
            .Add(words);
    }

    private string SourceOf(int id) => RecordIds.SourceOf(references.Ids.KindOf(id)).Name;
}
