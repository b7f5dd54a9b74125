using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Tests.Connected;

public class DecoderTests
{
    private static readonly string[] Grammars = [".*", ".{2}", "a (b | c)+", "[a] b .?"];
    private static readonly string[] UnitNames = ["a", "b", "c"];

    [Fact]
    public void Two_level_finds_the_best_strings_of_brute_force()
    {
        Check.Property(60, random =>
        {
            UnitSearch search = RandomSearch(random, frames: random.Next(3, 9), count: 3);
            IEnumerable<Covering> legal = Cover(search, start: 0)
                .Where(covering => search.Grammar.Accepts(covering.Units));
            IEnumerable<double> costOfEachString = legal
                .GroupBy(covering => string.Concat(covering.Units))
                .Select(same => same.Min(covering => covering.Cost));

            UnitString[] found = [.. new TwoLevelDecoder().Decode(search)];

            Check.Near(costOfEachString.Order().Take(3), found.Select(best => best.Cost));
        });
    }

    [Fact]
    public void One_pass_and_the_jump_keep_the_best_string()
    {
        Check.Property(60, random =>
        {
            UnitSearch search = RandomSearch(random, frames: random.Next(3, 50), count: 1);
            UnitString[] expected = [.. new TwoLevelDecoder().Decode(search)];
            var exhaustiveJump = new FastTwoLevelDecoder
            {
                Clusters = 2,
                ClustersSearched = 2,
                SlopeMargin = null,
            };
            ConnectedDecoder[] decoders = [new OnePassDecoder(), exhaustiveJump];

            foreach (ConnectedDecoder decoder in decoders)
            {
                UnitString[] found = [.. decoder.Decode(search)];
                Check.Near(expected.Select(best => best.Cost), found.Select(best => best.Cost));
                Assert.Equal(expected.SelectMany(Outline), found.SelectMany(Outline));
            }

            static IEnumerable<(int Unit, int Start, int End)> Outline(UnitString best) =>
                best.Units.Select(unit => (unit.Unit, unit.Start, unit.End));
        });
    }

    [Fact]
    public void Approximate_decoders_obey_the_grammar_and_never_beat_the_reference()
    {
        Check.Property(40, random =>
        {
            UnitSearch search = RandomSearch(random, frames: random.Next(3, 30), count: 3);
            UnitString[] reference = [.. new TwoLevelDecoder().Decode(search)];
            var piles = Enum.GetValues<SegmentOrder>().Select(order => new SegmentPileDecoder { Order = order });
            ConnectedDecoder[] decoders = [new FastTwoLevelDecoder { Clusters = 2, SlopeMargin = 1 }, .. piles];

            foreach (UnitString found in decoders.SelectMany(decoder => decoder.Decode(search)))
            {
                var neighbours = found.Units.Zip(found.Units.Skip(1));
                Assert.True(search.Grammar.Accepts(found.Units.Select(unit => unit.Unit)));
                Assert.All(neighbours, pair => Assert.True(pair.First.End <= pair.Second.Start));
                Assert.True(found.Cost >= reference[0].Cost - 1e-3);
            }
        });
    }

    private static UnitSearch RandomSearch(Random random, int frames, int count)
    {
        var templates = Arrays.Of(5, i => new UnitTemplate(i % UnitNames.Length, random.Frames(random.Next(2, 6), 2)));
        var inventory = new Inventory([.. templates], FrameDistances.Absolute);
        Automaton grammar = GrammarCompiler.Compile(Grammar.Parse(random.Pick(Grammars)), [.. UnitNames]);
        FeatureSequence test = random.Frames(frames, 2);
        float[] pauseCosts = Arrays.Of(frames, _ => 1.5f + 2 * random.NextSingle());
        float penalty = random.NextSingle();
        return new UnitSearch(inventory, grammar, test)
        {
            Pauses = [.. pauseCosts],
            IsSilent = [.. new bool[frames]],
            Penalty = penalty,
            Count = count,
        };
    }

    /// <summary>Every way to cover the frames from <paramref name="start"/> on with pauses and templates.</summary>
    private static IEnumerable<Covering> Cover(UnitSearch search, int start)
    {
        if (start == search.Frames.Count)
        {
            yield return new Covering([], 0);
            yield break;
        }

        foreach (Covering rest in Cover(search, start + 1))
        {
            yield return rest with
            {
                Cost = rest.Cost + search.Pauses[start],
            };
        }

        foreach (UnitTemplate template in search.Inventory.Templates)
        {
            foreach (TemplatePath path in Paths(search.Frames, template.Frames, start, 0, mayStay: false))
            {
                foreach (Covering rest in Cover(search, path.End))
                {
                    yield return new Covering([template.Unit, .. rest.Units], path.Cost + search.Penalty + rest.Cost);
                }
            }
        }
    }

    /// <summary>
    /// Every path under Itakura's rule: advance by one or two, or stay on a frame that was just reached.
    /// </summary>
    private static IEnumerable<TemplatePath> Paths(
        FeatureSequence test,
        FeatureSequence template,
        int t,
        int j,
        bool mayStay
    )
    {
        if (t >= test.Count || j >= template.Count)
        {
            yield break;
        }

        double here = Math.Abs(test[t][0] - template[j][0]) + Math.Abs(test[t][1] - template[j][1]);
        int leastStep = mayStay ? 0 : 1;
        for (int step = leastStep; step <= 2; step++)
        {
            foreach (TemplatePath rest in Paths(test, template, t + 1, j + step, mayStay: step > 0))
            {
                yield return rest with
                {
                    Cost = rest.Cost + here,
                };
            }
        }

        if (j == template.Count - 1)
        {
            yield return new TemplatePath(End: t + 1, here);
        }
    }

    private sealed record Covering(int[] Units, double Cost);

    private sealed record TemplatePath(int End, double Cost);
}
