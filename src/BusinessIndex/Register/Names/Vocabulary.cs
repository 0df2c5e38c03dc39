using System.Buffers;
using System.Collections.Frozen;

namespace BusinessIndex.Names;

internal enum LegalForm
{
    None,
    Limited,
    Public,
    Partnership,
    CommunityInterest,
}

/// <summary>What is true of the words in UK business names, whatever the delivery.</summary>
internal static class Vocabulary
{
    /// <summary>The ways in which a name ends in its legal form, longest first. Some are Welsh.</summary>
    public static readonly (string[] Words, LegalForm Form)[] Endings =
    [
        (["PUBLIC", "LIMITED", "COMPANY"], LegalForm.Public),
        (["LIMITED", "LIABILITY", "PARTNERSHIP"], LegalForm.Partnership),
        (["COMMUNITY", "INTEREST", "COMPANY"], LegalForm.CommunityInterest),
        (["PARTNERIAETH", "ATEBOLRWYDD", "CYFYNGEDIG"], LegalForm.Partnership),
        (["CWMNI", "CYFYNGEDIG", "CYHOEDDUS"], LegalForm.Public),
        (["CWMNI", "BUDDIANT", "CYMUNEDOL"], LegalForm.CommunityInterest),
        (["LIMITED", "PARTNERSHIP"], LegalForm.Partnership),
        (["PARTNERIAETH", "CYFYNGEDIG"], LegalForm.Partnership),
        (["PAC"], LegalForm.Partnership),
        (["LP"], LegalForm.Partnership),
        (["CIC"], LegalForm.CommunityInterest),
        (["CBC"], LegalForm.CommunityInterest),
        (["CCC"], LegalForm.Public),
        (["CYF"], LegalForm.Limited),
        (["CYFYNGEDIG"], LegalForm.Limited),
        (["UNLIMITED"], LegalForm.Limited),
        (["ANGHYFYNGEDIG"], LegalForm.Limited),
    ];

    /// <summary>Each line is a word, and then the other ways to write it. A word alone is no plural.</summary>
    private const string Spellings = """
        ASSOCIATION ASSOC ASSN ASSOCN
        BROTHER BRO BROS
        BUILDING BLDG BLDGS
        CENTRE CENTER CTR
        COOPERATIVE COOP
        CORPORATION CORP CORPN
        DEPARTMENT DEPT
        DEVELOPMENT DEV DEVS DEVT
        ENGINEERING ENG ENGG
        GROUP GP GRP
        HOLDING HLDG HLDGS
        INTERNATIONAL INT INTL
        MANAGEMENT MGMT MGT
        MANUFACTURING MFG
        NATIONAL NATL
        NORTH NTH
        ORGANISATION ORGANIZATION
        ROAD RD
        SERVICE SVC SVCS SERV SERVS
        SOUTH STH
        SSAS
        ST SAINT STREET
        TRUSTEE TTEE TTEES
        """;

    private static readonly FrozenDictionary<string, string> Standard = Spellings
        .Split('\n', StringSplitOptions.TrimEntries)
        .Select(line => line.Split(' '))
        .SelectMany(words => words.Select(word => KeyValuePair.Create(word, words[0])))
        .Concat(Numerals.Words)
        .ToFrozenDictionary();

    /// <summary>Companies House counts each sign as the same name as its word. An ampersand is always read as AND.</summary>
    private static readonly Dictionary<char, string> Signs = new()
    {
        ['@'] = "AT",
        ['+'] = "PLUS",
        ['%'] = "PERCENT",
        ['£'] = "POUND",
        ['$'] = "DOLLAR",
        ['€'] = "EURO",
    };

    private static readonly SearchValues<char> AnySign = SearchValues.Create([.. Signs.Keys]);

    private static readonly FrozenSet<string> Respelt = [.. Standard.Keys, .. Standard.Values, .. Signs.Values];

    /// <summary>People either spell a sign or leave it out, so a name that has one is read both ways.</summary>
    public static string SpellSigns(string text) =>
        text.ContainsAny(AnySign)
            ? string.Concat(text.Select(sign => Signs.TryGetValue(sign, out var word) ? $" {word} " : $"{sign}"))
            : text;

    /// <summary>Whether a name may have the word in quite other letters, as it may have SEVEN as 7.</summary>
    public static bool HasOtherSpellings(string word) => Respelt.Contains(word) || Respelt.Contains(StemOf(word));

    /// <summary>The legal form that a word gives, wherever in a name it stands.</summary>
    public static LegalForm FormOf(string word) =>
        word switch
        {
            "LTD" or "LIMITED" => LegalForm.Limited,
            "PLC" => LegalForm.Public,
            "LLP" => LegalForm.Partnership,

            ['L', ..] when Spelling.IsOneSlipApart(word, "LIMITED") => LegalForm.Limited,
            _ => LegalForm.None,
        };

    /// <summary>The one word that two neighbours are also written as, if there is one.</summary>
    public static string? AsOneWord(string first, string second) =>
        (first, second) switch
        {
            ("UNITED", "KINGDOM") => "UK",
            ("GREAT", "BRITAIN") => "GB",
            ("SIXTH" or "6TH", "FORM") => "SIXTHFORM",
            ("CO", "OP" or "OPERATIVE") => first + second,
            _ when Numerals.AreOneNumber(first, second) => first + second,
            _ => null,
        };

    /// <summary>A word that comes and goes without making another name.</summary>
    public static bool IsSilent(string word) =>
        word is "CO" or "COMPANY" or "OF" or "FOR" or "IN" or "INC" or "INCORPORATED" or "LLC" or "CIO";

    /// <summary>A stem that people leave out, but which may also be all that tells a firm from its parent.</summary>
    public static bool IsFiller(string stem) => stem is "UK" or "GB" or "GROUP" or "HOLDING" or "INTERNATIONAL";

    /// <summary>A stem that marks a parent, or a firm that is set up for one job in a group.</summary>
    public static bool IsGroupWord(string stem) =>
        stem is "HOLDING" or "TRUSTEE" or "NOMINEE" or "TRADING"
        || stem is "TOPCO" or "MIDCO" or "BIDCO" or "HOLDCO" or "OPCO" or "PROPCO" or "FINCO";

    /// <summary>A stem that says what kind of place it is, which its sign may say and its owner leave out.</summary>
    public static bool IsKindOfPlace(string stem) =>
        stem is "INN" or "HOTEL" or "PUB" or "PUBLIC" or "HOUSE" or "PH" or "TAVERN" or "BAR" or "LOUNGE"
        || stem is "CAFE" or "COFFEE" or "TEA" or "ROOM" or "TEAROOM" or "DELI" or "BAKERY" or "SANDWICH"
        || stem is "RESTAURANT" or "TAKEAWAY" or "BISTRO" or "BRASSERIE" or "DINER" or "GRILL" or "KITCHEN"
        || stem is "SHOP" or "STORE" or "SUPERSTORE" or "SUPERMARKET";

    public static bool IsCompassPoint(string stem) =>
        stem is "NORTH" or "SOUTH" or "EAST" or "WEST" or "NORTHERN" or "SOUTHERN" or "EASTERN" or "WESTERN";

    /// <summary>WESTGATE for EASTGATE. Null for a stem that starts with no point of the compass.</summary>
    public static string? FacingOtherWay(string stem) =>
        stem switch
        {
            ['E', 'A', 'S', 'T', .. var rest] => "WEST" + rest,
            ['W', 'E', 'S', 'T', .. var rest] => "EAST" + rest,
            ['N', 'O', 'R', 'T', 'H', .. var rest] => "SOUTH" + rest,
            ['S', 'O', 'U', 'T', 'H', .. var rest] => "NORTH" + rest,
            _ => null,
        };

    /// <summary>The kind of body that exists beside another, if a stem or two name one.</summary>
    public static string? OffshootOf(string stem, string? next) =>
        (stem, next) switch
        {
            ("FRIEND" or "SUPPORTER" or "ALUMNI" or "PTA" or "PTFA" or "CYFEILLION", _) => "friends",
            ("PARENT", "TEACHER" or "STAFF" or "ASSOCIATION" or "COUNCIL") => "friends",
            ("TRUSTEE" or "NOMINEE", _) => "trustees",
            ("PENSION" or "SUPERANNUATION" or "SSAS" or "RBS", _) => "pension scheme",
            ("RETIREMENT" or "BENEFIT" or "ASSURANCE", "BENEFIT" or "SCHEME" or "PLAN" or "FUND") => "pension scheme",
            ("EMPLOYEE", "BENEFIT" or "OWNERSHIP" or "SHARE" or "TRUST") or ("EBT" or "EOT", _) => "staff trust",
            ("BENEVOLENT" or "WELFARE" or "CHARITABLE", "FUND" or "TRUST" or "FOUNDATION") => "charity",
            ("SOCIAL" or "STAFF" or "EMPLOYEE" or "SPORT" or "RECREATION", "CLUB" or "ASSOCIATION") => "club",
            _ => null,
        };

    /// <summary>The word written in full and in the singular, or a number in digits.</summary>
    public static string StemOf(string word)
    {
        if (Standard.TryGetValue(word, out var standard))
        {
            return standard;
        }

        if (Numerals.DigitsOf(word) is { } digits)
        {
            return digits;
        }

        if (word.Length <= 3 || word[^1] != 'S' || word[^2] == 'S')
        {
            return word;
        }

        return word.Length > 5 && word.EndsWith("IES", StringComparison.Ordinal) ? word[..^3] + "Y" : word[..^1];
    }
}
