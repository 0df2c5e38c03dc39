using System.Text;
using BusinessIndex.Names;

namespace BusinessIndex.Likeness;

/// <summary>What a record says of its own legal status.</summary>
internal enum Incorporation
{
    Unknown,
    Incorporated,
    Unincorporated,

    /// <summary>Which may be a company too.</summary>
    NonProfit,
}

/// <summary>All that likeness looks at in one record. It goes through the SQL as one packed text.</summary>
internal sealed record Profile(Incorporation Incorporation, Address Address, Name[] Names)
{
    private const char Separator = '|';

    /// <summary>The letters of the first name; empty if the record has none.</summary>
    public string Letters => Names.Length > 0 ? Names[0].Letters : "";

    /// <summary>Whether it is in care of an agent, whose address it then gives.</summary>
    public bool HasAgent { get; init; }

    public bool HasPostcode => Address.Postcode != "";

    /// <param name="legalStatus">As the register codes it. A name that ends in a legal form overrules it.</param>
    public static Profile Of(Name[] names, Address address, long? legalStatus)
    {
        var incorporation = legalStatus switch
        {
            _ when names is [{ Form: not LegalForm.None }, ..] => Incorporation.Incorporated,
            1 => Incorporation.Incorporated,
            2 or 3 => Incorporation.Unincorporated,
            7 => Incorporation.NonProfit,
            _ => Incorporation.Unknown,
        };
        return new Profile(incorporation, address, names);
    }

    public static Profile Unpack(ReadOnlySpan<byte> packed)
    {
        ReadOnlySpan<char> text = Encoding.UTF8.GetString(packed);
        var incorporation = (Incorporation)(text[0] - '0');
        var hasAgent = text[1] == '1';
        text = text[2..];
        var postcode = TakePart(ref text).ToString();
        var address = new Address(postcode, WordsOf(TakePart(ref text)));
        var names = new Name[text.Count(Separator)];
        for (var at = 0; at < names.Length; at++)
        {
            var part = TakePart(ref text);
            names[at] = new Name((NameRole)(part[0] - '0'), (LegalForm)(part[1] - '0'), WordsOf(part[2..]));
        }

        return new Profile(incorporation, address, names) { HasAgent = hasAgent };
    }

    public byte[] Pack()
    {
        var text = new StringBuilder(capacity: 96);
        text.Append(Digit((int)Incorporation)).Append(Digit(HasAgent ? 1 : 0));
        text.Append(Address.Postcode).Append(Separator);
        text.AppendJoin(' ', Address.Words).Append(Separator);
        foreach (var name in Names)
        {
            text.Append(Digit((int)name.Role)).Append(Digit((int)name.Form));
            text.AppendJoin(' ', name.Words).Append(Separator);
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private static char Digit(int value) => (char)('0' + value);

    private static ReadOnlySpan<char> TakePart(ref ReadOnlySpan<char> text)
    {
        var part = text[..text.IndexOf(Separator)];
        text = text[(part.Length + 1)..];
        return part;
    }

    private static string[] WordsOf(ReadOnlySpan<char> part)
    {
        if (part.IsEmpty)
        {
            return [];
        }

        var words = new string[part.Count(' ') + 1];
        var count = 0;
        foreach (var range in part.Split(' '))
        {
            words[count++] = part[range].ToString();
        }

        return words;
    }
}
