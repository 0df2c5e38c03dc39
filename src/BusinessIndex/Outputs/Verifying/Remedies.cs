using BusinessIndex.Lakes;
using BusinessIndex.Releases;

namespace BusinessIndex.Verifying;

/// <summary>The runbook's table for a damaged lake.</summary>
internal static class Remedies
{
    public const string Restore = "Restore it from a backup.";

    public const string Stray = "Move it out of the lake: other tools would read it as a part of the table.";

    public const string PointerCopy = "Restore it from a backup, or delete it: it is only a copy of the pointer.";

    public const string Disagreement = "Compare both with a backup, and restore the one that has changed.";

    public const string Sequence =
        $"Delete it while no run is active. {Layout.Current} also records the highest UBRN published.";

    public const string Copy = "Delete this copy, and run 'bi extract'.";
    public const string ForPeople = "Restore it from a backup. It is for people to read, and no command needs it.";
    public const string UnpublishedRun = "Restore it from a backup, or delete it. That run then leaves 'bi runs'.";

    public const string Pruned = "Restore the release's tables from a backup if they are gone, and delete the mark.";

    public const string Extracts = "Run 'bi extract', and send the extracts again if these went out.";

    public const string Upgrade = "Upgrade bi.";

    public const string Unreadable = "Check the disk and the file's permissions, then verify again.";

    private const string RestoreOrReload = "Restore it from a backup, or 'bi rollback' and load the month again.";

    public static string ForTable(string table, bool isCurrent)
    {
        if (table == Layout.Postcodes)
        {
            return PostcodeDirectory.Remedy;
        }

        // Later pointers go on naming the table of undone links.
        if (!isCurrent && table != Layout.Undone)
        {
            return $"{Restore} Until then that release cannot be rolled back to.";
        }

        return table switch
        {
            Layout.Entries => $"{RestoreOrReload} {Layout.WorkingData}/{Layout.Entries} is a copy.",
            Layout.Links => $"{Restore} {Layout.Previous}/{Layout.Links} is a copy.",
            Layout.Retired or Layout.Undone => Restore,
            _ => RestoreOrReload,
        };
    }

    public static string ForRecord(string file, bool isCurrent) =>
        file switch
        {
            Layout.RunJson => ForRunJson(isCurrent),
            Layout.ReportHtml => $"{Restore} Until then, 'bi report RUN --html FILE' writes the page elsewhere.",
            _ => Restore,
        };

    public static string ForRunJson(bool isCurrent) =>
        isCurrent
            ? RestoreOrReload
            : "Restore it from a backup, or delete it. That run then leaves 'bi runs', and cannot be rolled back to.";
}
