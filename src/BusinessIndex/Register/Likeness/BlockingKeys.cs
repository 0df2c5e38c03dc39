using BusinessIndex.Names;

namespace BusinessIndex.Likeness;

/// <summary>How close two records are that share a key. link.sql reads it as the key's remainder by four.</summary>
internal enum Reach
{
    NameAndPostcode,
    Name,
    Place,
    PartOfName,
}

/// <summary>Two records are compared only if they share one of these keys with few others.</summary>
internal static class BlockingKeys
{
    private const int MostWordsAtPostcode = 5;

    public static void Fill(List<long> keys, Profile profile)
    {
        keys.Clear();
        var address = profile.Address;
        var postcode = Hashes.Of(address.Postcode);
        foreach (var name in profile.Names)
        {
            Add(keys, Reach.Name, Hashes.Of(name.Letters));
            if (address.Postcode != "")
            {
                Add(keys, Reach.NameAndPostcode, Hashes.Of(name.Letters, postcode));
            }

            // A former name is copied from the register, and so is either right or of no use.
            if (name.Role is NameRole.Former or NameRole.LongGivenUp)
            {
                continue;
            }

            AddParts(keys, name);
            if (address.Postcode != "")
            {
                AddPlaces(keys, name, address, postcode);
            }
        }

        if (address.Postcode != "" && address.Words.Length > 0)
        {
            Add(keys, Reach.Place, Hashes.Of(address.House, ~postcode));
        }
    }

    /// <summary>One slip leaves the start, the end, or a little of both as it was.</summary>
    private static void AddParts(List<long> keys, Name name)
    {
        var letters = name.Letters.AsSpan();
        Add(keys, Reach.PartOfName, AnyOrder(name.Stems));
        if (letters.Length >= 8)
        {
            Add(keys, Reach.PartOfName, Hashes.Of(Start(letters, 10), seed: 1));
            Add(keys, Reach.PartOfName, Hashes.Of(End(letters, 10), seed: letters[0]));
            Add(keys, Reach.PartOfName, Hashes.Of(End(letters, 4), Hashes.Of(Start(letters, 4))));
        }
    }

    private static void AddPlaces(List<long> keys, Name name, Address address, long postcode)
    {
        Add(keys, Reach.Place, Hashes.Of(Start(name.Stems[0], 5), Hashes.Of(address.District)));
        foreach (var stem in name.Stems.AsSpan(0, Math.Min(name.Stems.Length, MostWordsAtPostcode)))
        {
            Add(keys, Reach.Place, Hashes.Of(Start(stem, 3), postcode));
        }
    }

    private static long AnyOrder(string[] stems)
    {
        long sum = 0;
        foreach (var stem in stems)
        {
            if (!Vocabulary.IsFiller(stem))
            {
                sum = unchecked(sum + Hashes.Of(stem));
            }
        }

        return sum & long.MaxValue;
    }

    private static ReadOnlySpan<char> Start(ReadOnlySpan<char> text, int most) => text[..Math.Min(most, text.Length)];

    private static ReadOnlySpan<char> End(ReadOnlySpan<char> text, int most) => text[^Math.Min(most, text.Length)..];

    private static void Add(List<long> keys, Reach reach, long hash)
    {
        var key = (hash & ~3L) | (long)reach;
        if (!keys.Contains(key))
        {
            keys.Add(key);
        }
    }
}
