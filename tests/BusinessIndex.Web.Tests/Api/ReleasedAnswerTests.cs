using static BusinessIndex.TestKit.Released;
using static BusinessIndex.Web.Tests.ServedRegister;

namespace BusinessIndex.Web.Tests.Api;

/// <summary>Whatever the answers of a release held is still there.</summary>
[Collection(nameof(ServedRegister))]
public sealed class ReleasedAnswerTests(ServedRegister register)
{
    [Fact]
    public async Task Every_released_key_of_an_answer_is_there()
    {
        string[] paths =
        [
            $"/v1/business/{Oak}",
            $"/v1/business/{TakenOver}",
            "/v1/business/1",
            "/v1/search?q=oak",
            "/v1/search?q=nobody",
            "/v1/suggest?q=oak",
            $"/v1/show/{Oak}",
            $"/v1/show/{TakenOver}",
            "/v1/changes",
            "/v1/runs",
            "/health",
            "/version",
        ];

        var keys = new List<string>();
        foreach (var path in paths)
        {
            var answer = await register.Server.GetAsync(path);
            var route = string.Join('/', path.Split('/', '?').Take(3));
            keys.AddRange(KeysOf(answer.Json, $"{route} {answer.Status}: $"));
        }

        AssertStillThere("served-keys", keys);
    }

    [Fact]
    public async Task Every_released_column_of_the_results_is_in_its_place()
    {
        var csv = (await register.Server.GetAsync("/results.csv?q=oak")).Expect(200).Body;

        var headings = csv.Split('\r', '\n')[0].Split(',').Select(heading => heading.Trim('\uFEFF', '"'));

        AssertStillThere("served-columns", headings.Select((heading, at) => $"/results.csv {at + 1:D2} {heading}"));
    }
}
