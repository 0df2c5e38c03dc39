using BusinessIndex.Configuration;
using BusinessIndex.Web.Box;
using BusinessIndex.Web.Lookups;
using BusinessIndex.Web.Searching;

namespace BusinessIndex.Web.Answering;

internal static class BoxQueries
{
    /// <summary>Searches the served release, within serve.timeout.</summary>
    public static BoxResult Find(this Call call, SearchBox box, FacetSelection? selection, int wanted)
    {
        var deadline = new Deadline(call.Workspace.Settings.Get(ServeSettings.Timeout), call.Cancel);
        return box.Find(call.Served.Index, selection, wanted, deadline);
    }
}
