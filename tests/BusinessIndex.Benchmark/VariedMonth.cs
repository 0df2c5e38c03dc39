using BusinessIndex.Samples;
using BusinessIndex.TestKit;

namespace BusinessIndex.Benchmark;

/// <summary>
/// An invented month whose names vary as a real register's do: a few words are in very many names, and most words in
/// one or two. It is for timing. Its accuracy says little about real names.
/// </summary>
internal sealed class VariedMonth(int companies)
{
    /// <summary>The UK has 4.6 million VAT and PAYE records to 5.7 million companies.</summary>
    private const double RecordsOfEachTax = 2.3 / 5.7;

    private const double ShareIncorporated = 0.75;
    private const double ShareWithCrn = 0.3;
    private const double ShareRegisteredAway = 0.35;
    private const string Consonants = "BCDFGHJKLMNPRSTVWZ";
    private const string Vowels = "AEIOU";

    private readonly Random _dice = new(1);
    private readonly HashSet<string> _names = [];

    /// <summary>The month's folder. It is made once, and kept.</summary>
    public static string In(string work, int companies)
    {
        var month = Path.Join(work, $"varied-{companies}", SampleMonths.PeriodOf(0));
        if (!Directory.Exists(month))
        {
            new VariedMonth(companies).Write(month + ".part");
            Directory.Move(month + ".part", month);
        }

        return month;
    }

    private void Write(string folder)
    {
        using var ch = Create(folder, "CH/companies.csv", TestDelivery.CompanyHeader);
        using var vat = Create(
            folder,
            "VAT/vat.csv",
            "vatref,name1,address1,postcode,status,crn,deathcode,sic92,turnover"
        );
        using var paye = Create(
            folder,
            "PAYE/paye.csv",
            "payeref,name1,address1,postcode,status,crn,deathcode,stc,jobs_lastupd,mar_jobs,june_jobs,sept_jobs,dec_jobs"
        );
        Create(folder, "LOOKUPS/lookup.csv", "TCN,SIC07\n100,47110").Dispose();

        var unincorporated = (int)(companies * (1 - ShareIncorporated));
        for (var firm = 1; firm <= companies + unincorporated; firm++)
        {
            var isCompany = firm <= companies;
            var name = NewName();
            var place = Place();
            if (isCompany)
            {
                var (street, postcode) = Happens(ShareRegisteredAway) ? Place(isOffice: true) : place;
                ch.WriteLine($"{firm},{name} LIMITED,Active,{postcode},{street},,,,,47110 - Shops");
            }

            var chanceOfEachTax = RecordsOfEachTax * (isCompany ? ShareIncorporated : 1);
            string Trader() =>
                isCompany
                    ? $"{Respell(name)} LTD,{place.Street},{place.Postcode},1,{(Happens(ShareWithCrn) ? firm : null)}"
                    : $"{Respell(name)},{place.Street},{place.Postcode},2,";

            if (Happens(chanceOfEachTax))
            {
                vat.WriteLine($"{100_000_000_000 + firm},{Trader()},0,47110,120");
            }

            if (Happens(chanceOfEachTax))
            {
                paye.WriteLine($"120AB{firm},{Trader()},0,100,Jun25,1,2,3,4");
            }
        }
    }

    private static StreamWriter Create(string folder, string path, string header)
    {
        var file = new FileInfo(Path.Join(folder, path));
        file.Directory!.Create();
        var writer = file.CreateText();
        writer.WriteLine(header);
        return writer;
    }

    /// <summary>The same word for the same rank, and a longer one for a rarer.</summary>
    private static string Word(int rank)
    {
        var letters = unchecked((ulong)(rank + 1) * 0x9E3779B97F4A7C15) >> 8;
        var word = "";
        for (var syllable = 0; syllable < (rank < 1000 ? 3 : 4); syllable++, letters /= 90)
        {
            word += $"{Consonants[(int)(letters % 18)]}{Vowels[(int)(letters / 18 % 5)]}";
        }

        return word;
    }

    private bool Happens(double chance) => _dice.NextDouble() < chance;

    /// <summary>By Zipf's law: a rank comes up in inverse proportion to itself.</summary>
    private int Rank(int ranks) => (int)(10 * Math.Pow(ranks / 10.0, _dice.NextDouble())) - 10;

    private string NewName()
    {
        while (true)
        {
            var name = string.Join(' ', Enumerable.Range(0, _dice.Next(2, 5)).Select(_ => Word(Rank(companies))));
            if (_names.Add(name))
            {
                return name;
            }
        }
    }

    /// <summary>A few offices hold tens of thousands of companies.</summary>
    private (string Street, string Postcode) Place(bool isOffice = false)
    {
        var postcodes = 20 + (companies / 4);
        var code = isOffice ? Rank(postcodes) : _dice.Next(postcodes);
        var house = isOffice ? 1 : _dice.Next(1, 60);
        var outward = $"Z{Consonants[code % 18]}{1 + (code / 18 % 40)}";
        var unit = code / 720;
        return (
            $"{house} {Word(code % 50_000)} ROAD",
            $"{outward} {unit % 10}{Consonants[unit / 10 % 18]}{Consonants[unit / 180 % 18]}"
        );
    }

    private string Respell(string name) =>
        _dice.Next(100) switch
        {
            < 8 => name.Remove(_dice.Next(name.Length), 1),
            < 13 => $"{name} {Word(Rank(companies))}",
            < 17 => name[..name.LastIndexOf(' ')],
            _ => name,
        };
}
