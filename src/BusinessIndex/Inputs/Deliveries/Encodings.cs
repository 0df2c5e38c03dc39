using BusinessIndex.Configuration;
using BusinessIndex.Text;

namespace BusinessIndex.Deliveries;

/// <summary>Says what a scan showed of a text's encoding.</summary>
internal static class Encodings
{
    /// <summary>For a text that is not worth reading with a part missing.</summary>
    public static void RefuseHole(TextFile text, TextScan scan)
    {
        if (scan.Hole is { } hole)
        {
            throw BiException.Refused($"{text.Shown} {hole}. Copy or export it again.");
        }
    }

    /// <summary>A warning for each doubt. A text that cannot be decoded is refused.</summary>
    /// <param name="again">How to have the file read again, once its code page is named.</param>
    public static IEnumerable<string> Judge(TextFile text, TextScan scan, string again)
    {
        var setting = InputSettings.Encoding.Key;
        if (scan.Encoding.IsAnotherCodePage)
        {
            throw BiException.Refused(
                $"{text.Shown} line {scan.FirstInvalidLine}: the text is neither UTF-8 nor Windows-1252, and its code "
                    + $"page cannot be told. Name it with {setting}, or save the file as UTF-8."
            );
        }

        if (scan.Nuls.FirstLine > 0)
        {
            yield return scan.Hole is { } hole
                ? $"{text.Name} {hole}."
                : $"{text.Name} line {scan.Nuls.FirstLine}: NUL bytes were dropped, here and wherever else they are.";
        }

        if (scan.FirstInvalidLine > 0)
        {
            yield return $"{text.Name} line {scan.FirstInvalidLine}: text that is not UTF-8 was read as Windows-1252. "
                + $"If it is in another code page, name that with {setting}, and {again}.";
        }

        if (scan.FirstLineEncodedTwice > 0)
        {
            yield return $"{text.Name} line {scan.FirstLineEncodedTwice}: UTF-8 seems to have been encoded twice, as "
                + "in Ã© for é, and was kept as it is. Export it again, with UTF-8 as the encoding at every step.";
        }
    }
}
