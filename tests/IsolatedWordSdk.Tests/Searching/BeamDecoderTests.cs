using System.Collections.Immutable;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Numerics;
using IsolatedWordSdk.Searching;
using static IsolatedWordSdk.Tests.Searching.ToyPhones;

namespace IsolatedWordSdk.Tests.Searching;

/// <summary>The graph, the decoder and the lattice against brute force, on random words of random phones.</summary>
public class BeamDecoderTests
{
    private const int Frames = 11;

    private static readonly ImmutableArray<string> Words = ["x", "y", "z"];
    private static readonly Patience Patience = new(InWord: 0.5f, AfterSentence: 0.25f);

    public static TheoryData<string, string[]> Grammars =>
        new()
        {
            { "x | y | z", ["x", "y", "z"] },
            { "x [y | z]", ["x", "x y", "x z"] },
            { "(x | y) (y | z) [x]", ["x y", "x z", "y y", "y z", "x y x", "x z x", "y y x", "y z x"] },
            { "[z] y{1,2}", ["y", "y y", "z y", "z y y"] },
        };

    [Theory]
    [MemberData(nameof(Grammars))]
    public void The_path_that_ends_with_each_frame_is_the_best_of_all(string grammar, string[] sentences)
    {
        Check.Property(10, random =>
        {
            var toy = new Toy(random, grammar, sentences);
            var decoder = new BeamDecoder(toy.Graph, mostActive: 1000) { Patience = Patience };
            decoder.Begin(new Token(Total: 0, Origin: 7));

            for (int frame = 0; frame < Frames; frame++)
            {
                Token leaving = decoder.Advance(toy.ScoresOf(frame), floor: float.NegativeInfinity);

                Check.Near(sentences.Max(sentence => toy.Score(sentence, end: frame + 1)), leaving.Total, 1e-3);
                Assert.True(!leaving.Exists || leaving.Origin == 7);
            }
        });
    }

    [Theory]
    [MemberData(nameof(Grammars))]
    public void The_lattice_traces_the_best_sentence_through_every_frame(string grammar, string[] sentences)
    {
        Check.Property(10, random =>
        {
            var toy = new Toy(random, grammar, sentences);
            var decoder = new BeamDecoder(toy.Graph, mostActive: 1000) { Patience = Patience };
            var lattice = new Lattice();
            lattice.Reset(toy.Graph, recordsPhones: true);
            decoder.Begin(lattice.Begin(frame: 0, total: 0));
            for (int frame = 0; frame < Frames; frame++)
            {
                lattice.Now = frame + 1;
                decoder.Advance(toy.ScoresOf(frame), floor: float.NegativeInfinity, lattice);
            }

            Route best = lattice.ListRoutes(end => end == Frames ? 0 : float.NegativeInfinity).First();

            IEnumerable<LexiconEntry> said = best
                .Steps.Select(step => toy.Graph.Nodes[step.Node].Entry)
                .OfType<LexiconEntry>();
            double expected = sentences.Max(sentence => toy.Score(sentence, Frames));
            Check.Near(expected, toy.Score(string.Join(' ', said.Select(entry => Words[entry.Word])), Frames), 1e-3);

            // The last word's reward comes after the last step.
            Check.Near(expected, best.Steps.Sum(step => step.Score) + PathPrices.WordReward, 1e-3);
            Assert.Equal(Frames, best.Steps.Sum(step => step.Span.Length));
        });
    }

    [Fact]
    public void A_beam_never_finds_more_than_the_whole_search_and_a_narrow_one_finds_less()
    {
        int worse = 0;
        Check.Property(30, random =>
        {
            var toy = new Toy(random, "x [y | z]", ["x", "x y", "x z"]);
            float whole = Decode(toy, beam: float.PositiveInfinity);
            float narrow = Decode(toy, beam: 3);

            Assert.Equal(whole, Decode(toy, beam: 250));
            Assert.True(narrow <= whole);
            worse += narrow < whole ? 1 : 0;
        });

        Assert.NotEqual(0, worse);

        static float Decode(Toy toy, float beam)
        {
            var decoder = new BeamDecoder(toy.Graph, mostActive: 1000) { Patience = Patience };
            decoder.Begin(new Token(Total: 0, Origin: 0));
            return Arrays.Of(Frames, frame => decoder.Advance(toy.ScoresOf(frame), decoder.Best - beam))[^1].Total;
        }
    }

    /// <summary>A phone between two others, or a pause, in a sentence that has been written out.</summary>
    /// <param name="Price">For entering it.</param>
    /// <param name="Score">Of a frame in one of its states.</param>
    /// <param name="MayHesitate">Whether a pause may pass for more of its last state.</param>
    private sealed record Link(double Price, Func<int, int, double> Score, bool MayHesitate = false);

    /// <summary>Three words with one or two pronunciations each, and every way to say them, which knows no graph.</summary>
    private sealed class Toy
    {
        private readonly ToyPhones _phones;
        private readonly float[] _pauses;
        private readonly int[][][] _pronunciations;
        private readonly string[] _sentences;

        public Toy(Random random, string grammar, string[] sentences)
        {
            _phones = new ToyPhones(random, Frames);
            _pauses = random.Floats(Frames).Times(6);
            _sentences = sentences;
            _pronunciations = Arrays.Of(Words.Length, _ =>
                Arrays.Of(random.Next(1, 3), _ => Arrays.Of(random.Next(1, 3), _ => random.Pick(Spoken)))
            );

            LexiconEntry[] EntriesOf(int word) =>
                Array.ConvertAll(_pronunciations[word], phones => new LexiconEntry(word, phones, IsRecorded: false));

            var lexicon = new SearchLexicon(
                _phones.Table,
                Arrays.Of(Words.Length, EntriesOf),
                [],
                default(PackedVectors)
            );
            Graph = GraphCompiler.Compile(lexicon, GrammarCompiler.Compile(Grammar.Parse(grammar), Words));
        }

        public SearchGraph Graph { get; }

        public FrameScores ScoresOf(int frame) =>
            new()
            {
                Products = _phones.ProductsOf(frame),
                Offset = 0,
                Pause = _pauses[frame],
            };

        /// <summary>The best total of a sentence that fills the frames up to an end.</summary>
        public double Score(string sentence, int end)
        {
            string[] words = sentence.Split(' ');
            IEnumerable<Link[]> chains =
                from way in Pronounce(words)
                from before in (int[])[Silence, Any]
                from chain in WriteOut(words, way, place: 0, before)
                select chain;
            return chains.Max(chain => Enter(chain, t: 0, end)) + words.Length * PathPrices.WordReward;
        }

        private IEnumerable<int[][]> Pronounce(string[] words)
        {
            if (words is [])
            {
                return [Array.Empty<int[]>()];
            }

            IEnumerable<int[][]> EndingsAfter(int[] first) =>
                Pronounce(words[1..]).Select(rest => (int[][])[first, .. rest]);

            return _pronunciations[Words.IndexOf(words[0])].SelectMany(EndingsAfter);
        }

        /// <summary>The words from a place on, with and without a pause between each two.</summary>
        private IEnumerable<Link[]> WriteOut(string[] words, int[][] way, int place, int before)
        {
            int[] phones = way[place];
            if (place == words.Length - 1)
            {
                return [InContext(before, phones, Silence), InContext(before, phones, Any)];
            }

            bool isComplete = _sentences.Contains(string.Join(' ', words[..(place + 1)]));
            var pause = new Link(PathPrices.Pause, (t, _) => _pauses[t] - (isComplete ? Patience.AfterSentence : 0));
            IEnumerable<Link[]> fluent = WriteOut(words, way, place + 1, phones[^1])
                .Select(rest => (Link[])[.. InContext(before, phones, way[place + 1][0]), .. rest]);
            IEnumerable<Link[]> halting = WriteOut(words, way, place + 1, Silence)
                .Select(rest => (Link[])[.. InContext(before, phones, Silence), pause, .. rest]);
            return fluent.Concat(halting);
        }

        private Link[] InContext(int before, int[] phones, int after)
        {
            int[] all = [before, .. phones, after];
            return Arrays.Of(phones.Length, i => new Link(
                Price: 0,
                (t, state) => _phones.Score(t, all[i], all[i + 1], all[i + 2], state),
                MayHesitate: i < phones.Length - 1
            ));
        }

        private double Enter(ReadOnlySpan<Link> chain, int t, int end)
        {
            if (chain.IsEmpty)
            {
                return t == end ? 0 : double.NegativeInfinity;
            }

            return Visit(chain, state: 0, t, end) - chain[0].Price;
        }

        /// <summary>The best total from a frame on, if that frame is in a state of the chain's first link.</summary>
        private double Visit(ReadOnlySpan<Link> chain, int state, int t, int end, bool isStaying = false)
        {
            if (t == end)
            {
                return double.NegativeInfinity;
            }

            double score = chain[0].Score(t, state);
            if (isStaying && state == 2 && chain[0].MayHesitate)
            {
                score = Math.Max(score, _pauses[t] - Patience.InWord);
            }

            double staying = Visit(chain, state, t + 1, end, isStaying: true);
            double moving = state == 2 ? Enter(chain[1..], t + 1, end) : Visit(chain, state + 1, t + 1, end);
            double skipping =
                state == 0 ? Visit(chain, 2, t + 1, end) - PathPrices.SkippedState : double.NegativeInfinity;
            return score + Math.Max(staying, Math.Max(moving, skipping));
        }
    }
}
