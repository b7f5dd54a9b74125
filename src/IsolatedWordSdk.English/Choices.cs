namespace IsolatedWordSdk.English;

/// <summary>Joins parts that can each be said in several ways.</summary>
internal static class Choices
{
    /// <summary>
    /// The ways to say all the parts in a row. Those that keep nearest to each part's first way come first.
    /// </summary>
    public static string[] Join(IEnumerable<string[]> parts, int most = 16)
    {
        Way[] ways = [new Way("", Oddness: 0)];
        foreach (string[] part in parts)
        {
            IEnumerable<Way> longer = ways.SelectMany(way => part.Select((next, rank) => way.Then(next, rank)));
            ways = [.. longer.OrderBy(way => way.Oddness).DistinctBy(way => way.Text).Take(most)];
        }

        return Array.ConvertAll(ways, way => way.Text);
    }

    /// <summary>The first of each reading's ways, then the second of each, and so on.</summary>
    public static string[] Interleave(IEnumerable<string[]> readings) =>
        [.. readings.SelectMany(ways => ways.Index()).OrderBy(way => way.Index).Select(way => way.Item)];

    private readonly record struct Way(string Text, int Oddness)
    {
        public Way Then(string next, int rank) => new($"{Text} {next}".Trim(), Oddness + rank);
    }
}
