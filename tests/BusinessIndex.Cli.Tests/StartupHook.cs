using BusinessIndex.Entries;
using BusinessIndex.Sources;

/// <summary>
/// .NET calls this before a process's own code, if DOTNET_STARTUP_HOOKS names this assembly. It makes the one change
/// that a new field needs, in a bi of its own.
/// </summary>
internal static class StartupHook
{
    public static void Initialize() =>
        EntrySchema.Declared.Add(new("PostTown", "Town", Outlets.People, records => records.OfCompany(Fact.Address3)));
}
