namespace IsolatedWordSdk.English;

/// <summary>The names of units of measure and of money, by their symbols.</summary>
internal static class Units
{
    /// <summary>Each is its symbols, its name, and its plural unless that only adds an s.</summary>
    private const string Table = """
        mm: millimeter; cm: centimeter; m: meter; km: kilometer; in: inch, inches; ft: foot, feet; yd: yard; mi: mile;
        mg: milligram; g: gram; kg: kilogram; oz: ounce; lb lbs: pound; ml mL: milliliter; l L: liter; gal: gallon;
        tsp: teaspoon; tbsp: tablespoon; ms: millisecond; s sec secs: second; min mins: minute; h hr hrs: hour;
        mph: mile per hour, miles per hour; km/h kph: kilometer per hour, kilometers per hour;
        m/s: meter per second, meters per second; fps: frame per second, frames per second;
        Hz: hertz, hertz; kHz: kilohertz, kilohertz; MHz: megahertz, megahertz; GHz: gigahertz, gigahertz;
        V: volt; mV: millivolt; A: amp; mA: milliamp; W: watt; kW: kilowatt; kWh: kilowatt hour; dB: decibel;
        kB KB: kilobyte; MB: megabyte; GB: gigabyte; TB: terabyte; px: pixel; x: time;
        °: degree; °C: degree celsius, degrees celsius; °F: degree fahrenheit, degrees fahrenheit;
        $: dollar; €: euro; £: pound; ¥: yen, yen; ¢: cent
        """;

    private static readonly Dictionary<string, Name> Names = ReadTable();

    /// <summary>
    /// The ways to say a symbol, or none if it is no unit here. The singular is always one, as in "a nine volt battery".
    /// </summary>
    /// <param name="symbol">The symbol, in its own case.</param>
    /// <param name="amount">The number that it goes with, as written, or null.</param>
    public static string[] Read(string symbol, string? amount)
    {
        bool needsAmount = symbol is "in" || (symbol is [char only] && char.IsAsciiLetter(only));
        if (!Names.TryGetValue(symbol, out Name name) || (needsAmount && amount is null))
        {
            return [];
        }

        return amount is "1" ? [name.Singular] : [name.Plural, name.Singular];
    }

    private static Dictionary<string, Name> ReadTable()
    {
        Dictionary<string, Name> names = [];
        foreach (string entry in Table.Split(';'))
        {
            string[] fields = Array.ConvertAll(entry.Split(':', ','), field => field.Trim());
            var name = new Name(fields[1], fields.ElementAtOrDefault(2) ?? $"{fields[1]}s");
            foreach (string symbol in fields[0].Split(' '))
            {
                names[symbol] = name;
            }
        }

        return names;
    }

    private readonly record struct Name(string Singular, string Plural);
}
