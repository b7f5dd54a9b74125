using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Decision;

/// <summary>What the enrolment says about each word's costs. A cost of −1 is one that it could not measure.</summary>
/// <param name="Own">For each word, the usual cost of one of its takes that was left out of training.</param>
/// <param name="Rival">For each word, the usual cost of one of its takes against the nearest other word.</param>
/// <param name="Squared">Whether costs are squared before they are compared, because they are norms.</param>
internal sealed record Calibration(float[] Own, float[] Rival, bool Squared)
{
    public const float Unknown = -1;

    /// <summary>The median of rival over own cost.</summary>
    public float Separation { get; } =
        Own.Zip(Rival)
            .Where(pair => pair.First > 0 && pair.Second > 0)
            .Select(pair => pair.Second / pair.First)
            .Median(Unknown);

    /// <summary>For each word, the share of its cost under which a counter-example's must lie to overrule it.</summary>
    public float[] CounterLimits { get; init; } = Array.ConvertAll(Own, _ => 1f);

    /// <summary>
    /// Whether the model began in format 1, and so retrains in noise with <see cref="Folds.ByWord"/>.
    /// </summary>
    public bool DealsByWord { get; init; }

    /// <summary>
    /// Going halfway to another frame covers half of a norm, but only a quarter of a quadratic distance.
    /// </summary>
    public static bool IsNorm(TrainingSet takes)
    {
        const int Samples = 64;
        const float Tolerance = 0.02f;
        FeatureSequence frames = takes.SampleFrames(Samples);
        float StrayFromHalf(int t)
        {
            float[] halfway = [.. frames[t].ToArray().Zip(frames[t - 1].ToArray(), (a, b) => (a + b) / 2)];
            float share = takes.Distance.Measure(frames[t], halfway) / takes.Distance.Measure(frames[t], frames[t - 1]);
            return Math.Abs(share - 0.5f);
        }

        return Enumerable.Range(1, frames.Count - 1).Select(StrayFromHalf).Median() < Tolerance;
    }

    public static Calibration Read(ModelReader reader, int words) =>
        ReadCosts(reader, words) with
        {
            CounterLimits = reader.ReadFloats(words, mostRows: 1),
            DealsByWord = reader.ReadFlag(),
        };

    /// <summary>Reads the part that every format has.</summary>
    public static Calibration ReadCosts(ModelReader reader, int words) =>
        new(
            Own: reader.ReadFloats(words, mostRows: 1),
            Rival: reader.ReadFloats(words, mostRows: 1),
            Squared: reader.ReadFlag()
        );

    /// <summary>
    /// The same, with one word as another calibration has it. Its own cost is drawn halfway to that of all.
    /// </summary>
    public Calibration WithWord(int word, Calibration other)
    {
        float usual = Own.Where(cost => cost > 0).Median(other.Own[word]);
        float own = other.Own[word] > 0 ? MathF.Sqrt(usual * other.Own[word]) : Own[word];

        float[] Replace(float[] values, float value) => [.. values[..word], value, .. values[(word + 1)..]];

        return new Calibration(Replace(Own, own), Replace(Rival, other.Rival[word]), Squared)
        {
            CounterLimits = Replace(CounterLimits, other.CounterLimits[word]),
            DealsByWord = DealsByWord,
        };
    }

    public void Write(ModelWriter writer)
    {
        writer.Write(Own);
        writer.Write(Rival);
        writer.WriteFlag(Squared);
        writer.Write(CounterLimits);
        writer.WriteFlag(DealsByWord);
    }

    public float Scale(float cost) => Squared ? cost * cost : cost;
}
