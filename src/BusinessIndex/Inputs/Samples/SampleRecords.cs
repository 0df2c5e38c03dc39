using System.Globalization;
using static System.FormattableString;

namespace BusinessIndex.Samples;

/// <summary>Turns a serial number into a CSV row. Every name, place and reference is invented.</summary>
internal sealed class SampleRecords(SampleParties parties)
{
    public const string VatHeader =
        "entref,vatref,deathcode,birthdate,deathdate,sic92,turnover,turnover_date,record_type,status,actiondate,"
        + "crn,marker,addressref,inqcode,"
        + TraderHeader;

    public const string PayeHeader =
        "entref,payeref,deathcode,birthdate,deathdate,mfullemp,msubemp,ffullemp,fsubemp,unclemp,unclsubemp,"
        + "dec_jobs,mar_jobs,june_jobs,sept_jobs,jobs_lastupd,status,prevpaye,employer_cat,stc,crn,actiondate,"
        + "addressref,marker,inqcode,"
        + TraderHeader;

    private const string TraderHeader =
        "name1,name2,name3,tradstyle1,tradstyle2,tradstyle3,address1,address2,address3,address4,address5,postcode,mkr";

    public static string CompanyHeader { get; } =
        "CompanyName, CompanyNumber,RegAddress.CareOf,RegAddress.POBox,RegAddress.AddressLine1,"
        + " RegAddress.AddressLine2,RegAddress.PostTown,RegAddress.County,RegAddress.Country,RegAddress.PostCode,"
        + "CompanyCategory,CompanyStatus,CountryOfOrigin,DissolutionDate,IncorporationDate,Accounts.AccountRefDay,"
        + "Accounts.AccountRefMonth,Accounts.NextDueDate,Accounts.LastMadeUpDate,Accounts.AccountCategory,"
        + "Returns.NextDueDate,Returns.LastMadeUpDate,Mortgages.NumMortCharges,Mortgages.NumMortOutstanding,"
        + "Mortgages.NumMortPartSatisfied,Mortgages.NumMortSatisfied,SICCode.SicText_1,SICCode.SicText_2,"
        + "SICCode.SicText_3,SICCode.SicText_4,LimitedPartnerships.NumGenPartners,"
        + "LimitedPartnerships.NumLimPartners,URI,"
        + string.Concat(Enumerable.Range(1, 10).Select(PreviousNameHeadings))
        + "ConfStmtNextDueDate, ConfStmtLastMadeUpDate";

    private static string[] CompanyColumns { get; } = CompanyHeader.Split(',', StringSplitOptions.TrimEntries);

    public static string Lookup { get; } = "TCN,SIC07\n" + string.Join('\n', SampleWords.Trades.Select(LookupRow));

    public static string CompanyNumber(long serial) =>
        Invariant($"{(serial / SamplePopulation.SerialsPerBusiness) + 1:D8}");

    public static string VatRef(long serial) => Invariant($"{100_000_000 + (serial * 7919 % 899_999_999)}000");

    public static string PayeRef(long serial) => Invariant($"{100 + (serial % 900)}AB{serial / 900:D6}");

    public string Company(long serial, int month)
    {
        var dice = parties.DiceOf(serial);
        var party = parties.Company(serial, month);
        var values = new Dictionary<string, string>
        {
            ["CompanyName"] = party.Name,
            ["CompanyNumber"] = CompanyNumber(serial),
            ["RegAddress.CareOf"] = dice.Roll("agent", 25) == 0 ? "LEDGER & QUILL ACCOUNTANTS" : "",
            ["RegAddress.AddressLine1"] = party.Address.Street,
            ["RegAddress.PostTown"] = party.Address.Town,
            ["RegAddress.Country"] = "UNITED KINGDOM",
            ["RegAddress.PostCode"] = party.Address.PostCode,
            ["CompanyCategory"] = dice.Pick("category", SampleWords.Categories),
            ["CompanyStatus"] = CompanyStatus(dice, month),
            ["CountryOfOrigin"] = "United Kingdom",
            ["IncorporationDate"] = Invariant(
                $"{1 + dice.Roll("day", 28):00}/{1 + dice.Roll("month", 12):00}/{1990 + dice.Roll("founded", 35)}"
            ),
            ["Accounts.NextDueDate"] = AccountsDue(dice, month).ToString("dd/MM/yyyy", CultureInfo.InvariantCulture),
            ["Accounts.AccountCategory"] = dice.Pick("accounts", SampleWords.Accounts),
            ["SICCode.SicText_1"] = dice.Pick("trade", SampleWords.Trades).Text,
            ["SICCode.SicText_2"] =
                dice.Roll("has sideline", 6) == 0 ? dice.Pick("sideline", SampleWords.Sidelines).Text : "",
            ["PreviousName_1.CompanyName"] = dice.Roll("was renamed", 11) == 0 ? FormerName(dice) : "",
        };
        return $"\"{string.Join("\",\"", CompanyColumns.Select(values.GetValueOrDefault))}\"";
    }

    public string Vat(long serial, SampleLink link, int month)
    {
        var dice = parties.DiceOf(serial);
        var party = parties.Trader("VAT", serial, link, month);
        var percent = 100 + (month * dice.Roll("growth", 4));
        var turnover = Size(dice, "turnover", [120, 120, 600, 600, 3000, 70_000]) * percent / 100;
        var industry = dice.Pick("trade", SampleWords.Trades).Code;
        return Invariant($",{VatRef(serial)},{DeathCode(dice)},,,{industry},{turnover},Dec25,1,")
            + Invariant($"{party.LegalStatus},,{party.Crn},,,,{TraderFields(party)}");
    }

    public string Paye(long serial, SampleLink link, int month)
    {
        var dice = parties.DiceOf(serial);
        var party = parties.Trader("PAYE", serial, link, month);
        var jobs = Size(dice, "jobs", [3, 3, 6, 6, 12, 12, 60, 700]);
        var tcn = Tcn(dice.Roll("trade", SampleWords.Trades.Length));
        var updated = month > dice.Roll("updated", 24) ? "Dec25" : "Sep25";
        return Invariant($",{PayeRef(serial)},{DeathCode(dice)},,,,,,,,,{jobs + 1},{jobs},{jobs},{jobs},{updated},")
            + Invariant($"{party.LegalStatus},,,{tcn},{party.Crn},,,,,{TraderFields(party)}");
    }

    private static string PreviousNameHeadings(int number) =>
        $"PreviousName_{number}.CONDATE, PreviousName_{number}.CompanyName,";

    private static string LookupRow(SampleTrade trade, int index) => Invariant($"{Tcn(index):D4},{trade.Code}");

    private static int Tcn(int trade) => 100 + (7 * trade);

    private static int Size(Dice dice, string question, int[] scales) =>
        dice.Roll(question, dice.Pick("scale", scales));

    private static string CompanyStatus(Dice dice, int month)
    {
        if (dice.Roll("fails", 400) < 8 + month)
        {
            return "Liquidation";
        }

        return dice.Roll("struck", 400) < 20 + month ? "Active - Proposal to Strike off" : "Active";
    }

    /// <summary>Accounts are filed each year in time, but for a few that stay overdue.</summary>
    private static DateOnly AccountsDue(Dice dice, int month)
    {
        var first = dice.Roll("due", 12);
        var years = dice.Roll("is late", 15) == 0 ? 0 : (month - first + 11) / 12;
        return new DateOnly(2026, 1, 28).AddMonths(first).AddYears(years);
    }

    private static string FormerName(Dice dice)
    {
        var word = string.Concat(
            Enumerable.Range(1, 3).Select(part => dice.Pick($"former {part}", SampleWords.Syllables))
        );
        return $"{word} VENTURES LTD".ToUpperInvariant();
    }

    private static int DeathCode(Dice dice) =>
        dice.Roll("death", 50) switch
        {
            0 => 1,
            1 => 5,
            _ => 0,
        };

    private static string TraderFields(SampleParty party)
    {
        var (street, town, postcode) = party.Address;
        return $"{party.Name},,,{party.Style},,,{street},,{town},,,{postcode},";
    }
}
