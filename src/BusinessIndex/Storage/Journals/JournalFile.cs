using System.Runtime.CompilerServices;
using BusinessIndex.Lakes;
using BusinessIndex.Releases;
using BusinessIndex.Runs;

namespace BusinessIndex.Journals;

/// <summary>
/// <c>JOURNAL.jsonl</c>. Each write replaces it whole, and only if nobody else has, so no line can be torn or lost.
/// A writer that comes second reads it again, and needs no lock.
/// </summary>
/// <param name="recorded">The pointer's mark, which must be read first so that a run in between cannot look like a loss.</param>
internal sealed class JournalFile(ILake lake, JournalMark? recorded, CancellationToken cancel)
{
    public const string Remedy =
        "Restore it from a backup or, if there is none, keep its sound lines with 'bi journal --mend'.";

    /// <summary>A server reads the journal for every page, and it has seldom changed.</summary>
    private static readonly ConditionalWeakTable<ILake, Versioned<JournalText>> LastRead = [];

    /// <summary>The journal as it stood when a run began, for that run's steps.</summary>
    public static async Task<Journal> ReadUpToAsync(ILake lake, JournalMark? mark, CancellationToken cancel) =>
        mark is null
            ? new Journal([])
            : (await new JournalFile(lake, mark, cancel).ReadAsync()).Journal.UpTo(mark.Lines);

    /// <summary>Damage is an error.</summary>
    public async Task<JournalText> ReadAsync() => RequireSound(await ReadAsItIsAsync());

    public async Task<JournalText> ReadAsItIsAsync() => (await ReadVersionAsync()).Value!;

    /// <summary>A sentence or two for the operator; null if the journal is sound.</summary>
    public string? DescribeDamage(JournalText text) =>
        text.FindDamage(recorded) is { } damage ? $"{lake.Locate(Layout.Journal)} {damage}. {Remedy}" : null;

    /// <summary>Adds all of some lines or none, and returns them with their numbers.</summary>
    /// <param name="compose">Gives the lines, or refuses. It is asked again whenever another writer comes first.</param>
    public Task<List<JournalLine>> AddAsync(Func<Journal, IEnumerable<JournalLine>> compose) =>
        WriteAsync(text =>
            compose(RequireSound(text).Journal).Select((line, at) => line with { Number = text.Journal.Count + at + 1 })
        );

    /// <summary>Gives up the lines that are lost, and returns those that it wrote instead. A sound journal gets none.</summary>
    /// <param name="mending">Says who does this, when and why.</param>
    public async Task<List<JournalLine>> MendAsync(Loss mending)
    {
        if (await ReadAsItIsAsync() is { Exists: true } found && found.FindDamage(recorded) is not null)
        {
            await lake.CopyAsync(Layout.Journal, $"{Layout.Journal}.{RunIds.New(mending.At)}.damaged", cancel);
        }

        return await WriteAsync(text =>
        {
            var lost = text.LostLines(recorded);
            var next = lost.Append(text.Journal.Count).Max() + 1;
            var standIns = lost.Select(number => mending with { Number = number, IsStandIn = true });
            return text.FindDamage(recorded) is null ? [] : [.. standIns, mending with { Number = next }];
        });
    }

    private async Task<List<JournalLine>> WriteAsync(Func<JournalText, IEnumerable<JournalLine>> compose)
    {
        List<JournalLine> lines = [];
        while (true)
        {
            var (text, version) = await ReadVersionAsync();

            // On Azure a write whose answer was lost can seem to have come second.
            if (lines is [.., var last] && text!.Journal.Find(last.Number) == last)
            {
                return lines;
            }

            lines = [.. compose(text!)];
            if (lines.Count == 0 || await lake.TryReplaceAsync(Layout.Journal, text!.With(lines), version, cancel))
            {
                return lines;
            }

            await Task.Delay(Random.Shared.Next(50), cancel);
        }
    }

    private JournalText RequireSound(JournalText text) =>
        DescribeDamage(text) is { } damage ? throw BiException.Failed($"{damage} Nothing was changed.") : text;

    private async Task<Versioned<JournalText>> ReadVersionAsync()
    {
        var document = await lake.ReadDocumentAsync(Layout.Journal, cancel);
        if (!LastRead.TryGetValue(lake, out var read) || read.Version != document?.Version)
        {
            read = new Versioned<JournalText>(new JournalText(document?.Content), document?.Version);
            LastRead.AddOrUpdate(lake, read);
        }

        return read;
    }
}
