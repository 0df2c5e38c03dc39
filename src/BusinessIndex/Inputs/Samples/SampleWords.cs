namespace BusinessIndex.Samples;

/// <param name="Code">Of SIC 2007.</param>
internal sealed record SampleTrade(string Word, string Code)
{
    /// <summary>As Companies House writes a code.</summary>
    public string Text => $"{Code} - {Word}";
}

/// <summary>What invented names and addresses are made of.</summary>
internal static class SampleWords
{
    public static readonly string[] Firsts = Split(
        "Oak Ash Willow Hazel Rowan Amber Copper Silver Granite Harbour",
        "Meadow Beacon Heron Kestrel Otter Badger Thistle Bramble Northern Coastal"
    );

    public static readonly string[] Seconds = Split(
        "Bridge Field Gate Grove Hill Mill Park Point Ridge Vale View Wharf Wood Yard Cross Bank"
    );

    public static readonly string[] Towns = Split(
        "WEXLEY ALDERMOOR BRACKENFORD CALDWICK DUNMERE ELSWORTHY FARROWBY GLENHOLM"
    );

    public static readonly string[] Syllables = Split(
        "al ben cor dal el fen gar hol is jor kel lan mor nor os pen quin ras sel tor",
        "ul ver wen yar zel brin cald drum ern fal glen hurst ing kirk lock mere nes rith stow wick"
    );

    public static readonly SampleTrade[] Trades =
    [
        new("Supplies", "46900"),
        new("Builders", "41202"),
        new("Café", "56102"),
        new("Consulting", "70229"),
        new("Software", "62012"),
        new("Properties", "68209"),
        new("Farms", "01500"),
        new("Motors", "45200"),
        new("Stores", "47110"),
        new("Haulage", "49410"),
        new("Joinery", "43320"),
        new("Care", "88100"),
        new("Design", "74100"),
        new("Bakery", "10710"),
    ];

    public static readonly SampleTrade[] Sidelines = [new("Online sales", "47910"), new("Training", "85590")];

    public static readonly string[] Categories =
    [
        .. Enumerable.Repeat("Private Limited Company", 17),
        "Community Interest Company",
        "Private Unlimited Company",
        "PRI/LTD BY GUAR/NSC (Private, limited by guarantee, no share capital)",
    ];

    public static readonly string[] Accounts =
    [
        "MICRO ENTITY",
        "MICRO ENTITY",
        "TOTAL EXEMPTION FULL",
        "SMALL",
        "DORMANT",
    ];

    private static string[] Split(params string[] lines) => string.Join(' ', lines).Split(' ');
}
