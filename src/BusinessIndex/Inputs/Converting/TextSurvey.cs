using BusinessIndex.Deliveries;
using BusinessIndex.Dialects;
using BusinessIndex.Links;
using BusinessIndex.Sources;
using BusinessIndex.Text;

namespace BusinessIndex.Converting;

/// <summary>Works out how one scanned text is to be read, and where it can be cut.</summary>
internal sealed class TextSurvey(string source, Stream stream, TextScan scan, List<string> warnings)
{
    private const long RowsOfASheet = 1_048_576;

    public SurveyedText Describe(TextFile text)
    {
        text = text with { IsWindows1252 = scan.Encoding.IsWindows1252 };
        if (scan.IsBlank || scan.Nuls.Longest > Limits.RecordBytes / 2)
        {
            Encodings.RefuseHole(text, scan);
        }

        warnings.AddRange(Encodings.Judge(text, scan, "run again with --force").Select(doubt => $"{source}: {doubt}"));
        if (scan.EndedLines == RowsOfASheet)
        {
            var lines = Figures.Count(RowsOfASheet);
            Warn(text, $"it has {lines} lines, which is all that Excel holds, so the rest may have been lost");
        }

        try
        {
            var described = source == Source.Links.Name ? DescribeLinks(text) : DescribeRecords(text);
            return described with { Hole = scan.Hole };
        }
        catch (BiException) when (scan.Hole is not null)
        {
            // The hole is the cause: it took the header.
            Encodings.RefuseHole(text, scan);
            throw;
        }
    }

    private SurveyedText DescribeRecords(TextFile text)
    {
        var needed = SourceFacts.For(source).Columns;
        var header = Header.Find(text, stream, needed);
        var rows = ReadFirstRows(text, header, new SourceColumns(needed, header.Headings));
        if (rows.IsSingleQuoted)
        {
            throw BiException.Refused(
                $"{text.Shown} line {header.Rows.FirstLine}: the values are in single quotes, which cannot be told from "
                    + "apostrophes. Export the file with double quotes, as Beeline's csv2 and SQLite's csv modes do."
            );
        }

        return Cut(rows.Describe(oddity => Warn(text, oddity)), header.Rows);
    }

    private SurveyedText DescribeLinks(TextFile text)
    {
        if (LinkFormats.FindHeader(text, stream) is not { } header)
        {
            return Cut(LinkFormats.DescribeJson(text, stream), new Stretch(0, stream.Length, 1));
        }

        var columns = new LinkColumns(header.Headings);
        var ignored = columns.Require(text, header);
        if (ignored.Count > 0)
        {
            Warn(text, $"columns other than CH, VAT, PAYE, UBRN and cluster_id were ignored ('{ignored[0]}')");
        }

        var rows = ReadFirstRows(text, header, columns);
        columns.RefuseUnnamedGroups(text, header, rows);
        return Cut(rows.Describe(oddity => Warn(text, oddity)), header.Rows);
    }

    private FirstRows ReadFirstRows(TextFile text, HeaderLine header, IColumnSet columns)
    {
        var above = HeaderSearch.CountLinesAbove(text, stream, header);
        if (above > 0)
        {
            Warn(
                text,
                $"the header is on line {header.Line}, so {Figures.Count(above, "line")} of text above it had to be left out"
            );
        }

        var headed = text with { Format = TextFormat.Csv, Delimiter = header.Delimiter, Headings = header.Headings };
        return new FirstRows(headed, columns.Key, columns.Name, stream, header.Rows, scan.Backslashes);
    }

    private SurveyedText Cut(TextFile text, Stretch records) =>
        new(text, Partitioning.Cut(text, stream, records, scan.Marks));

    private void Warn(TextFile text, string oddity) => warnings.Add($"{source}: {text.Name}: {oddity}.");
}
