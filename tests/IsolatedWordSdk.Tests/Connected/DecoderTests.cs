using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Tests.Connected;

public class DecoderTests
{
    private static readonly string[] Grammars = [".*", ".{2}", "a (b | c)+", "[a] b .?"];

    [Fact]
    public void Two_level_finds_the_best_strings_of_brute_force() => Check.Property(60, random =>
    {
        Search search = RandomSearch(random, frames: random.Next(3, 9), count: 3);
        double[] expected = [.. Enumerate(search, 0).Where(found => search.Grammar.Accepts(found.Units))
            .GroupBy(found => string.Concat(found.Units), found => found.Cost).Select(costs => costs.Min()).Order().Take(3)];
        Check.Near(expected, new TwoLevelDecoder().Decode(search).Select(found => found.Cost));
    });

    [Fact]
    public void One_pass_and_the_jump_keep_the_best_string() => Check.Property(60, random =>
    {
        Search search = RandomSearch(random, frames: random.Next(3, 50), count: 1);
        UnitString[] expected = new TwoLevelDecoder().Decode(search);
        foreach (ConnectedDecoder decoder in (ConnectedDecoder[])[new OnePassDecoder(), new FastTwoLevelDecoder { Clusters = 2, ClustersSearched = 2, SlopeMargin = null }])
        {
            UnitString[] found = decoder.Decode(search);
            Check.Near(expected.Select(best => best.Cost), found.Select(best => best.Cost));
            Assert.Equal(expected.SelectMany(Outline), found.SelectMany(Outline));
        }

        static IEnumerable<(int, int, int)> Outline(UnitString best) => best.Units.Select(unit => (unit.Unit, unit.Start, unit.End));
    });

    [Fact]
    public void Approximate_decoders_obey_the_grammar_and_never_beat_the_reference() => Check.Property(40, random =>
    {
        Search search = RandomSearch(random, frames: random.Next(3, 30), count: 3);
        ConnectedDecoder[] decoders = [new FastTwoLevelDecoder { Clusters = 2, SlopeMargin = 1 }, .. Enum.GetValues<SegmentOrder>().Select(order => new SegmentPileDecoder { Order = order })];
        foreach (UnitString found in decoders.SelectMany(decoder => decoder.Decode(search)))
        {
            Assert.True(search.Grammar.Accepts(found.Units.Select(unit => unit.Unit)));
            Assert.All(found.Units.Zip(found.Units.Skip(1)), pair => Assert.True(pair.First.End <= pair.Second.Start));
            Assert.True(found.Cost >= new TwoLevelDecoder().Decode(search)[0].Cost - 1e-3);
        }
    });

    private static Search RandomSearch(Random random, int frames, int count) => new(
        new Inventory([.. Enumerable.Range(0, 5).Select(i => new Template(i % 3, random.Frames(random.Next(2, 6), 2), null))], FrameDistances.Absolute),
        GrammarCompiler.Compile(Grammar.Parse(Grammars[random.Next(Grammars.Length)]), ["a", "b", "c"]),
        random.Frames(frames, 2),
        [.. Enumerable.Range(0, frames).Select(_ => 1.5f + 2 * random.NextSingle())],
        random.NextSingle(),
        count)
    { IsSilent = new bool[frames] };

    /// <summary>Every way to cover the frames from <paramref name="start"/> on with pauses and templates.</summary>
    private static IEnumerable<(int[] Units, double Cost)> Enumerate(Search search, int start) => start == search.Frames.Count
        ? [([], 0)]
        : Enumerate(search, start + 1).Select(rest => (rest.Units, rest.Cost + search.Pauses[start])).Concat(
            from template in search.Inventory.Templates
            from path in Paths(search.Frames, template.Frames, start, 0, mayStay: false)
            from rest in Enumerate(search, path.End)
            select ((int[])[template.Unit, .. rest.Units], path.Cost + search.Penalty + rest.Cost));

    /// <summary>Every path under Itakura's rule: advance by one or two, or stay on a frame that was just reached.</summary>
    private static IEnumerable<(int End, double Cost)> Paths(FeatureSequence test, FeatureSequence template, int t, int j, bool mayStay)
    {
        if (t >= test.Count || j >= template.Count)
        {
            return [];
        }

        double here = Math.Abs(test[t][0] - template[j][0]) + Math.Abs(test[t][1] - template[j][1]);
        return Enumerable.Range(mayStay ? 0 : 1, mayStay ? 3 : 2).SelectMany(step => Paths(test, template, t + 1, j + step, mayStay: step > 0))
            .Concat(j == template.Count - 1 ? [(t + 1, 0)] : []).Select(path => (path.Item1, path.Item2 + here));
    }
}
