using System.Text;
using BusinessIndex.Names;
using BusinessIndex.Searches;
using BusinessIndex.Web.Lookups;
using BusinessIndex.Web.Searching;
using Lucene.Net.Util;

namespace BusinessIndex.Web.Box;

/// <summary>One search of the box. It adds to a list what each reading of the text finds.</summary>
internal sealed class BoxSearch(ReleaseIndex index, HitList list, RowSets sets, Deadline deadline)
{
    /// <summary>After more hits than this, nobody would get as far as the near names.</summary>
    private const int MostHitsBeforeNear = 1000;

    private readonly List<(NameRank Rank, int Row)> _near = [];
    private char[] _names = new char[256];

    private bool WantsNear => list.Unfiltered <= MostHitsBeforeNear;

    public MatchKind Run(SearchBox box)
    {
        if (box.Text.Length == 0)
        {
            AddAll(Enumerable.Range(0, index.Rows), order: 0);
            return MatchKind.Everything;
        }

        AddAll(box.References.SelectMany(reference => ReferenceRows.Of(index, reference, deadline)), Orders.Reference);
        return box.LooksLikeReference && list.Unfiltered > 0
            ? MatchKind.Reference
            : FindByText(box.Readings[0], box.Readings.ElementAtOrDefault(1));
    }

    private MatchKind FindByText(TypedText whole, TypedText? inPlace)
    {
        var local = inPlace is null ? [] : index.Postcodes.RowsIn(inPlace.Postcode!);
        if (inPlace is { HasWords: false } && local.Count > 0)
        {
            AddByName(whole, worst: Fit.Same);
            AddAll(local, Orders.Place);
            return MatchKind.Place;
        }

        AddByName(whole, worst: Fit.Near);
        if (inPlace is not null)
        {
            Rank(local.Distinct(), inPlace, worst: Fit.Near);
        }

        if (list.Unfiltered == 0 && whole.HasWords)
        {
            AddAll(RowsByDetails(whole), Orders.Details);
        }

        var isElsewhere = list.Unfiltered == 0 && _near.Count == 0 && inPlace is { HasWords: true };
        if (isElsewhere)
        {
            AddByName(inPlace!, worst: Fit.Near);
        }

        AddNear();
        return isElsewhere ? MatchKind.Elsewhere : MatchKind.Name;
    }

    private void AddAll(IEnumerable<int> rows, int order)
    {
        foreach (var row in rows)
        {
            deadline.Step();
            list.Add(row, order);
        }
    }

    private void AddByName(TypedText text, Fit worst)
    {
        if (text.Name.FormAlone != LegalForm.None)
        {
            // They all rank alike, and may be most of the register.
            var rows = Enumerable
                .Range(0, index.Rows)
                .Where(row => PackedName.FormOf(index.Names[row]) == text.Name.FormAlone);
            AddAll(rows, NameRank.OfForm.Order);
        }
        else if (text.HasWords)
        {
            var candidates = new NameCandidates(index.Words, text.Name, sets);
            var asTyped = candidates.AsTyped();
            Rank(RowSets.In(asTyped), text, worst);
            if (worst == Fit.Near && WantsNear)
            {
                var others = candidates.WithSlips();
                others.AndNot(asTyped);
                Rank(RowSets.In(others), text, worst);
            }
        }
    }

    private void Rank(IEnumerable<int> rows, TypedText text, Fit worst)
    {
        foreach (var row in rows)
        {
            deadline.Step();
            var rank = text.Ranking.Rank(NamesOf(row), WantsNear);
            if (rank.IsHit && rank.Fit <= worst)
            {
                list.Add(row, rank.Order);
            }
            else if (rank.Fit <= worst)
            {
                _near.Add((rank, row));
            }
        }
    }

    private ReadOnlySpan<char> NamesOf(int row)
    {
        var packed = index.Names[row];
        _names = packed.Length > _names.Length ? new char[packed.Length] : _names;
        return _names.AsSpan(0, Encoding.UTF8.GetChars(packed, _names));
    }

    /// <summary>A few follow the hits. Without hits, the text was probably misspelt, so all the nearest are listed.</summary>
    private void AddNear()
    {
        var near = WantsNear ? _near.FindAll(one => !list.Has(one.Row)) : [];
        var fewestSlips = list.Unfiltered == 0 && near.Count > 0 ? near.Min(one => one.Rank.Slips) : -1;
        var count = Math.Max(NameRanking.MostNear, near.Count(one => one.Rank.Slips == fewestSlips));
        foreach (var (rank, row) in near.OrderBy(one => new Ranked(one.Rank.Order, one.Row)).Take(count))
        {
            list.Add(row, rank.Order);
        }
    }

    /// <summary>Those that have each word in a name, in their address or postcode, or as their industry code.</summary>
    private IEnumerable<int> RowsByDetails(TypedText text)
    {
        var words = text.Name.Folded.Written.OrderBy(index.Words.CountOf).ToList();
        var rows = RowsWith(words[0]);
        foreach (var word in words.Skip(1).TakeWhile(_ => rows.Cardinality > 0))
        {
            rows.And(RowsWith(word));
        }

        return RowSets.In(rows);

        FixedBitSet RowsWith(string word)
        {
            var inAddress = Entry.AddressLines.Select(line => TermScan.Of(line, word.ToLowerInvariant()));
            string[] others = ["PostCode", "IndustryCode.keyword"];
            return index.Mark(
                sets.Union([index.Words.RowsWith(word)]),
                [.. inAddress, .. others.Select(field => TermScan.Of(field, word))],
                deadline
            );
        }
    }
}
