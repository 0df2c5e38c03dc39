using BusinessIndex.Lakes;
using BusinessIndex.Likeness;
using BusinessIndex.Tables;

namespace BusinessIndex.Linking;

/// <summary>Carries each <see cref="Claim"/> from the step that scores it to the step that groups them.</summary>
internal sealed class ClaimTable(TableWriter table)
{
    private const double MostLogOdds = 20;

    /// <summary>Tables hold whole numbers, so the log of the odds is kept in thousandths.</summary>
    private const double Scale = 1000;

    public static IReadOnlyList<Field> Fields { get; } =
    [Field.Number("seeker"), Field.Number("target"), Field.Number("log_odds"), Field.Number("resemblance")];

    /// <summary>What some scoring steps wrote, in order of seeker.</summary>
    public static async Task<List<Claim>> ReadAsync(ILake lake, IReadOnlyList<string> parts, CancellationToken cancel)
    {
        var claims = new List<Claim>((int)await lake.CountRowsAsync(parts, cancel));
        await foreach (var batch in lake.ReadAsync(parts, Field.NamesOf(Fields), cancel))
        {
            var seekers = batch.Named("seeker");
            var targets = batch.Named("target");
            var logOdds = batch.Named("log_odds");
            var resemblances = batch.Named("resemblance");
            for (var row = 0; row < seekers.Rows; row++)
            {
                var odds = (float)Math.Exp(logOdds.Number(row) / Scale);
                var resemblance = (short)resemblances.Number(row);
                claims.Add(new Claim((int)seekers.Number(row), (int)targets.Number(row), odds, resemblance));
            }
        }

        return claims;
    }

    public void Add(int seeker, long target, double logOdds, Resemblance resemblance)
    {
        var thousandths = (long)Math.Round(Math.Min(logOdds, MostLogOdds) * Scale);
        new TableRow(table).Add(seeker).Add(target).Add(thousandths).Add(resemblance.Code);
    }
}
