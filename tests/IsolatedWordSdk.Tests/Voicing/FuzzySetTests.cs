using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Tests.Voicing;

public class FuzzySetTests
{
    private const int Parameters = 5;

    /// <summary>Mwangi 6.2.3. His first LPC coefficient is the negative of our first predictor.</summary>
    private static readonly string[] Rules =
    [
        "low high high high high",
        "high medium low low medium",
        "medium low medium medium low",
    ];

    /// <summary>The values that each parameter can have in speech.</summary>
    private static readonly (double Least, double Most)[] Ranges = [(0, 1), (-60, 0), (-1, 1), (-3, 3), (0, 50)];

    [Fact]
    public void The_built_in_sets_follow_the_rules_and_lie_where_their_parameters_do()
    {
        FuzzyVoicingClassifier[] builtIn = [new(), FuzzyVoicingClassifier.Thesis];

        Assert.All(builtIn, classifier =>
        {
            IEnumerable<string> rules = SetsOf(classifier)
                .Chunk(Parameters)
                .Select(rule => string.Join(' ', rule.Select(set => set.Term)));
            Assert.Equal(Rules, rules);
            AssertInOrder(classifier, Ranges);
        });
    }

    [Fact]
    public void Unrefined_sets_lie_at_the_class_means()
    {
        // The means of the energy in the thesis's table 6.1.
        double[] means = [47.89, 29.26, 3.86];
        var frames = Enum.GetValues<VoicingClass>()
            .SelectMany(own => Enumerable.Repeat((All(means[(int)own]), own), 10));

        Set[] sets = SetsOf(FuzzyVoicingClassifier.Train(frames, refine: false));

        Check.Near([0, 3.86, 47.89], sets[0].Numbers);
        Check.Near([1, 29.26, 9.315], sets[Parameters].Numbers);
        Check.Near([0, 47.89, 3.86], sets[2 * Parameters].Numbers);
    }

    [Fact]
    public void Refining_keeps_every_set_in_its_range_and_order()
    {
        Check.Property(10, random =>
        {
            // The classes overlap so much that a set is often of more use when it is out of the way.
            VoicingParameters Draw(VoicingClass own)
            {
                double Value(double effect) => random.NextDouble() + effect * (int)own;
                return new(Value(0.5), Value(-0.3), Value(0.1), Value(-0.05), Value(0));
            }

            var frames = Enum.GetValues<VoicingClass>()
                .SelectMany(own => Arrays.Of(40, _ => (Draw(own), own)))
                .ToArray();
            var ranges = Arrays.Of(Parameters, at =>
                (frames.Min(pair => pair.Item1[at]), frames.Max(pair => pair.Item1[at]))
            );

            FuzzyVoicingClassifier refined = FuzzyVoicingClassifier.Train(frames);

            Assert.NotEqual(FuzzyVoicingClassifier.Train(frames, refine: false), refined);
            AssertInOrder(refined, ranges);
        });
    }

    private static VoicingParameters All(double value) => new(value, value, value, value, value);

    private static Set[] SetsOf(FuzzyVoicingClassifier classifier) =>
        [.. classifier.Sets.Chunk(3).Select(numbers => new Set(numbers))];

    private static void AssertInOrder(FuzzyVoicingClassifier classifier, (double Least, double Most)[] ranges)
    {
        for (int parameter = 0; parameter < Parameters; parameter++)
        {
            Set[] own = [.. SetsOf(classifier).Chunk(Parameters).Select(rule => rule[parameter])];
            Assert.Equal(["low", "medium", "high"], own.OrderBy(set => set.Peak).Select(set => set.Term));
            Assert.All(own, set => Assert.InRange(set.Numbers[1], ranges[parameter].Least, ranges[parameter].Most));
            Assert.All(own, set => Assert.InRange(set.Peak, ranges[parameter].Least, ranges[parameter].Most));
        }
    }

    private sealed record Set(double[] Numbers)
    {
        public string Term =>
            Numbers switch
            {
                [1, _, > 0] => "medium",
                [0, var from, var to] when from < to => "high",
                [0, var from, var to] when from > to => "low",
                _ => "no set",
            };

        /// <summary>Where the grade reaches 1.</summary>
        public double Peak => Term == "medium" ? Numbers[1] : Numbers[2];
    }
}
