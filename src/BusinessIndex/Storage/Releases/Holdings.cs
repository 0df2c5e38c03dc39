namespace BusinessIndex.Releases;

internal static class Holdings
{
    /// <summary>
    /// No VAT or PAYE file went into the month, so nothing should speak of them, nor of what only they give.
    /// </summary>
    public static bool HasCompaniesAlone(this Release release) =>
        release.Period is not null && !HasFiles(release, "VAT") && !HasFiles(release, "PAYE");

    private static bool HasFiles(Release release, string source) =>
        release.SourceFiles.GetValueOrDefault(source) is { Count: > 0 };
}
