namespace BusinessIndex.Web.Searching;

/// <summary>Short titles for the divisions of UK SIC 2007, which no delivery names.</summary>
internal static class DivisionTitles
{
    private static readonly string[] Labels = """
        01 Farming and hunting; 02 Forestry; 03 Fishing and fish farming; 05 Coal mining;
        06 Oil and gas extraction; 07 Mining of metal ores; 08 Other mining and quarrying; 09 Support for mining;
        10 Food products; 11 Drinks; 12 Tobacco; 13 Textiles; 14 Clothing; 15 Leather goods; 16 Wood products;
        17 Paper; 18 Printing and recorded media; 19 Coke and refined petroleum; 20 Chemicals; 21 Pharmaceuticals;
        22 Rubber and plastics; 23 Other mineral products; 24 Basic metals; 25 Metal products;
        26 Computers, electronics and optics; 27 Electrical equipment; 28 Other machinery;
        29 Motor vehicles and trailers; 30 Other transport equipment; 31 Furniture; 32 Other manufacturing;
        33 Repair and installation of machinery; 35 Electricity, gas and steam; 36 Water supply; 37 Sewerage;
        38 Waste and recycling; 39 Remediation; 41 Buildings; 42 Civil engineering; 43 Specialised construction;
        45 Motor trades; 46 Wholesale; 47 Retail; 49 Land transport and pipelines; 50 Water transport;
        51 Air transport; 52 Warehousing and support for transport; 53 Post and couriers; 55 Accommodation;
        56 Food and drink services; 58 Publishing; 59 Film, television and music; 60 Broadcasting;
        61 Telecommunications; 62 Programming and computer consultancy; 63 Information services;
        64 Financial services; 65 Insurance and pensions; 66 Support for finance and insurance; 68 Real estate;
        69 Law and accounting; 70 Head offices and management consultancy;
        71 Architecture, engineering and testing; 72 Research and development; 73 Advertising and market research;
        74 Other professional activities; 75 Veterinary activities; 77 Rental and leasing;
        78 Employment activities; 79 Travel agents and tour operators; 80 Security and investigation;
        81 Services to buildings and landscapes; 82 Office and business support;
        84 Public administration and defence; 85 Education; 86 Health; 87 Residential care; 88 Other social work;
        90 Arts and entertainment; 91 Libraries, archives and museums; 92 Gambling; 93 Sport and recreation;
        94 Membership organisations; 95 Repair of computers and household goods; 96 Other personal services;
        97 Households as employers; 98 Households producing for their own use; 99 Extraterritorial bodies;
        """.Split(';', StringSplitOptions.TrimEntries);

    /// <summary>Such as "47 Retail".</summary>
    public static string LabelOf(string division) =>
        Array.Find(Labels, label => label.StartsWith(division, StringComparison.Ordinal)) ?? division;
}
