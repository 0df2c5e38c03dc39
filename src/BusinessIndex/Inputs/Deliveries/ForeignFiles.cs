using System.Text;
using System.Text.RegularExpressions;

namespace BusinessIndex.Deliveries;

/// <summary>Names what a file is, if it is of a kind that cannot be read.</summary>
internal static partial class ForeignFiles
{
    private const int TarMarkAt = 257;
    private const int MostControlsInText = 12;

    private static readonly Dictionary<string, string> Packings = new()
    {
        ["7z\u00BC\u00AF"] = "7-Zip",
        ["\u00FD7zX"] = "xz",
        ["(\u00B5/\u00FD"] = "Zstandard",
        ["Rar!\u001A"] = "RAR",
        ["\u0004\"M\u0018"] = "LZ4",
        ["\u001F\u009D"] = "compress",
        ["x\u009C"] = "zlib",
        ["\u00FF\u0006\0\0sNaPpY"] = "Snappy",
    };

    private static readonly Dictionary<string, string> Formats = new()
    {
        [new string('\0', 12) + "\u00C2\u00EA\u0081`"] = "a SAS data set",
        ["HEADER RECORD*******"] = "a SAS transport file",
        ["<stata_dta>"] = "a Stata data set",
        ["$FL2@(#)"] = "an SPSS data set",
        ["$FL3@(#)"] = "an SPSS data set",
        ["X\n\0\0\0"] = "an R data file",
        ["RDX2\n"] = "an R data file",
        ["RDX3\n"] = "an R data file",
        ["SQLite format 3"] = "an SQLite database",
        ["\0\u0001\0\0Standard "] = "an Access database",
        ["PGDMP"] = "a PostgreSQL dump",
        ["PGCOPY\n"] = "PostgreSQL's binary format",
        ["Obj\u0001"] = "Avro",
        ["ORC\n"] = "ORC",
        ["ARROW1"] = "Arrow or Feather",
        ["\u0080\u0004\u0095"] = "a Python pickle",
        ["\u0080\u0005\u0095"] = "a Python pickle",
        ["%PDF-"] = "a PDF",
        ["version https://git-lfs"] = "a Git LFS pointer",
    };

    public static void Refuse(ReadOnlySpan<byte> bytes, string shown)
    {
        var head = Encoding.Latin1.GetString(bytes);
        var extension = Path.GetExtension(shown).ToUpperInvariant();
        if (WebPage().IsMatch(head))
        {
            throw BiException.Refused(
                $"{shown} is a web page (HTML or XML), not data. A download that fails, or asks for a login, "
                    + "saves one. Download the file again, or export it as CSV."
            );
        }

        if (bytes is [0xD0, 0xCF, 0x11, 0xE0, ..] || extension is ".XLSX" or ".XLSM" or ".XLSB" or ".ODS")
        {
            throw Spreadsheet(shown);
        }

        if (Encrypted().IsMatch(head))
        {
            throw BiException.Refused(
                $"{shown} is encrypted or signed, as by PGP. Decrypt it, and deliver the file that comes out."
            );
        }

        if (PackingOf(head, extension) is { } packing)
        {
            throw BiException.Refused(
                $"{shown} is packed with {packing}. Unpack it, and deliver the data files plain, or as .zip or .gz."
            );
        }

        if (FormatOf(head, extension) is { } format)
        {
            throw BiException.Refused($"{shown} is {format}. Export the data as CSV, and deliver that.");
        }
    }

    /// <summary>For a file of no known kind. A text may part its values with one or two control characters, but no more.</summary>
    public static void RefuseBinary(ReadOnlySpan<byte> head, string shown)
    {
        if (head.ToArray().Where(sign => sign < ' ').Distinct().Count() > MostControlsInText)
        {
            throw BiException.Refused(
                $"{shown} is not text: it may be encrypted, damaged, or in a program's own format. Decrypt it, or export the data as CSV."
            );
        }
    }

    public static BiException Spreadsheet(string shown) =>
        BiException.Refused($"{shown} is a spreadsheet: open it and save it as CSV (UTF-8), then run again.");

    private static string? PackingOf(string head, string extension)
    {
        // Without its NULs a tar passes for text, and all its files would be read under the first one's header.
        if (head.Length > TarMarkAt && Tar().IsMatch(head[TarMarkAt..]))
        {
            return "tar";
        }

        return head switch
        {
            ['B', 'Z', 'h', _, '1', 'A', 'Y', '&', ..] => "bzip2",
            ['\0', ..] when extension == ".SNAPPY" => "Snappy",
            _ => StartOf(head, Packings),
        };
    }

    private static string? FormatOf(string head, string extension) =>
        extension switch
        {
            _ when head.Length > 12 && head[8..12] == "DUCK" && head[^1] == '\0' => "a DuckDB database",
            ".ORC" => "ORC",
            ".DTA" => "a Stata data set",
            _ => StartOf(head, Formats),
        };

    private static string? StartOf(string head, Dictionary<string, string> kinds) =>
        kinds.FirstOrDefault(kind => head.StartsWith(kind.Key, StringComparison.Ordinal)).Value;

    [GeneratedRegex(
        @"^(?:ï»¿)?\s*<(?:!doctype html|html|head|body|script|table|\?xml|!--|error>)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex WebPage();

    // OpenPGP's armour, its packets for a key or a passphrase in the old and the new form, and its marker;
    // then age, OpenSSL, S/MIME and Parquet with an encrypted footer.
    [GeneratedRegex(
        @"^(?:\s*-----BEGIN (?:PGP|AGE|PKCS7|CMS)|(?:[\x84\x8C\xC1\xC3][\s\S]|[\x85\xC1][\s\S]{2})[\x03-\x06]|\xA8\x03PGP"
            + @"|age-encryption\.org|Salted__|PARE[\s\S]{0,3}\0)"
    )]
    private static partial Regex Encrypted();

    [GeneratedRegex(@"^ustar(?:  )?\0")]
    private static partial Regex Tar();
}
