using BusinessIndex.Deliveries;
using BusinessIndex.Dialects;
using BusinessIndex.Tables;
using BusinessIndex.Text;
using BusinessIndex.Values;

namespace BusinessIndex.Links;

/// <summary>Sends each link to the table of packed links, or sets it aside.</summary>
internal sealed class LinkRows
{
    public const string SeveralCompanies = "a link has several companies, of which the first counts";

    private readonly Partition _partition;
    private readonly IRecordReader _reader;
    private readonly PackedLinkWriter _links;
    private readonly TableWriter _clusters;
    private readonly Column _clusterSeqs;
    private readonly Column _clusterNames;
    private readonly RowNotes _notes;
    private readonly LinkDraft _draft;
    private readonly ILinkParser _parser;

    public LinkRows(Partition partition, IRecordReader reader, TableWriter links, TableWriter clusters, RowNotes notes)
    {
        _partition = partition;
        _reader = reader;
        _links = new PackedLinkWriter(links);
        _clusters = clusters;
        _clusterSeqs = clusters.ColumnNamed("seq");
        _clusterNames = clusters.ColumnNamed("cluster");
        _notes = notes;
        _draft = new LinkDraft(partition.File.Shown, notes.Findings);
        _parser = reader is CsvReader csv
            ? new CsvLinkParser(csv, partition.File, _draft, notes)
            : new JsonLinkParser(reader, partition.File.Shown, _draft, notes.Findings);
    }

    /// <summary>Of the table that names the cluster of each row that has one, until they are gathered.</summary>
    public static IReadOnlyList<Field> ClusterFields { get; } = [Field.Number("seq"), Field.Text("cluster")];

    public void Add()
    {
        if (!_parser.Parse())
        {
            return;
        }

        var link = _draft.Link;
        if (_draft.Fault is not null || (link.Count == 0 && !_partition.KeepsEmptyLinks))
        {
            SetAside();
            return;
        }

        var seq = Place.Of(_partition.FileIndex, _reader.Position);
        _links.Add(seq, _draft.Supplied, link);
        if (_draft.Cluster is { } cluster)
        {
            AddToCluster(seq, cluster);
        }

        link.Companies.MakeSet();
        if (link.Companies.Count > 1)
        {
            _notes.Findings.Add(SeveralCompanies, _reader.Line, _reader.Text);
        }
    }

    private void AddToCluster(long seq, byte[] cluster)
    {
        _clusterSeqs.AddNumber(seq);
        _clusterNames.AddText(cluster);
        _clusters.EndRow();
        _notes.Clues.Add(Clue.ClusterRow);
    }

    private void SetAside()
    {
        if (_draft.Fault is not { } fault)
        {
            var cause = _draft.OtherKey is { } key ? $"'{key}' is not CH, VAT or PAYE" : "";
            _notes.Rejects.Add(_reader, RejectReasons.NoReference, cause);
        }
        else if (fault.MayBeCut)
        {
            _notes.Rejects.AddUnfinished(_reader, fault.Reason, fault.Detail);
        }
        else
        {
            _notes.Rejects.Add(_reader, fault.Reason, fault.Detail);
        }
    }
}
