using System.Runtime.InteropServices;

namespace BusinessIndex.Web.Indexing;

/// <summary>Gives a file that never changes a second name, which saves copying gigabytes.</summary>
internal static partial class HardLinks
{
    public static void LinkOrCopy(string file, string target)
    {
        if (OperatingSystem.IsWindows() || Link(file, target) != 0)
        {
            File.Copy(file, target);
        }
    }

    [LibraryImport("libc", EntryPoint = "link", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Link(string file, string target);
}
