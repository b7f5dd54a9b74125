using System.Collections.Immutable;

namespace IsolatedWordSdk.Voicing;

/// <summary>
/// Mwangi's classifier: each class is a rule of five fuzzy sets, and its grade is an S function of their sum (6.2.3).
/// </summary>
/// <remarks>A new one is ready to use. Immutable and thread-safe.</remarks>
public sealed record FuzzyVoicingClassifier : IVoicingClassifier
{
    private const int NumbersInSet = 3;
    private const int Numbers = VoicingTraining.Classes * VoicingParameters.Count * NumbersInSet;

    // The first number of a set.
    private const double SFunction = 0;
    private const double PiFunction = 1;

    /// <summary>How sharply the smoothed count of errors turns from right to wrong.</summary>
    private const double Steepness = 6;

    /// <summary>The steps of the search, as shares of the distance between a parameter's outer means.</summary>
    private static readonly double[] StepShares = [1, 1, 0.5, 0.5, 0.25, 0.25, 0.1, 0.1, 0.05];

    /// <summary>
    /// For each class and then each parameter, three numbers: 0, from and to for an S function, or 1, centre and
    /// bandwidth for a π function.
    /// </summary>
    public ImmutableArray<double> Sets
    {
        get;
        init => field = VoicingTraining.Check(value, Numbers, nameof(Sets));
    } = VoicingDefaults.FuzzySets;

    /// <summary>Learns the sets from labelled frames.</summary>
    /// <remarks>
    /// The class means give the thesis's sets: "low" and "high" run between the outer means, and "medium" sits on the
    /// middle one. Each threshold is then moved for as long as fewer training frames go wrong.
    /// </remarks>
    /// <exception cref="ArgumentException">A class has fewer than ten frames.</exception>
    public static FuzzyVoicingClassifier Train(IEnumerable<(VoicingParameters Frame, VoicingClass Class)> frames)
    {
        VoicingParameters[][] classes = VoicingTraining.Group(frames);
        double[] sets = new double[Numbers];
        double[] spans = new double[VoicingParameters.Count];
        for (int parameter = 0; parameter < VoicingParameters.Count; parameter++)
        {
            double[] means = Array.ConvertAll(classes, own => own.Average(frame => frame[parameter]));
            int[] rising = [.. Enumerable.Range(0, means.Length).OrderBy(index => means[index])];
            double low = means[rising[0]];
            double middle = means[rising[1]];
            double high = means[rising[2]];
            double bandwidth = Math.Min(middle - low, high - middle) / 2;
            spans[parameter] = high - low;

            Write(rising[0], [SFunction, high, low]);
            Write(rising[1], [PiFunction, middle, bandwidth]);
            Write(rising[2], [SFunction, low, high]);

            void Write(int rule, double[] set) => set.CopyTo(sets, PlaceOf(rule, parameter));
        }

        Refine(sets, spans, classes);
        return new FuzzyVoicingClassifier { Sets = [.. sets] };
    }

    /// <inheritdoc/>
    public VoicingGrades Classify(VoicingParameters frame) =>
        new(Truth(frame, VoicingClass.Voiced), Truth(frame, VoicingClass.Unvoiced), Truth(frame, VoicingClass.Silence));

    /// <summary>Whether both have the same sets.</summary>
    public bool Equals(FuzzyVoicingClassifier? other) => other is not null && Sets.SequenceEqual(other.Sets);

    /// <inheritdoc/>
    public override int GetHashCode() => Sets[1].GetHashCode();

    private static int PlaceOf(int rule, int parameter) => (rule * VoicingParameters.Count + parameter) * NumbersInSet;

    private static double SumOfGrades(ReadOnlySpan<double> sets, VoicingParameters frame, int rule)
    {
        double sum = 0;
        for (int parameter = 0; parameter < VoicingParameters.Count; parameter++)
        {
            ReadOnlySpan<double> set = sets.Slice(PlaceOf(rule, parameter), NumbersInSet);
            double value = frame[parameter];
            sum += set[0] == SFunction ? Membership.S(value, set[1], set[2]) : Membership.Pi(value, set[1], set[2]);
        }

        return sum;
    }

    /// <summary>A coordinate search on a smoothed count of errors, in ever smaller steps.</summary>
    private static void Refine(double[] sets, double[] spans, VoicingParameters[][] classes)
    {
        double least = CountErrors(sets, classes);
        int[] thresholds = [.. Enumerable.Range(0, sets.Length).Where(at => at % NumbersInSet > 0)];
        foreach (double share in StepShares)
        {
            foreach (int at in thresholds)
            {
                double step = share * spans[at / NumbersInSet % VoicingParameters.Count];
                KeepIfBetter(at, step);
                KeepIfBetter(at, -step);
            }
        }

        void KeepIfBetter(int at, double step)
        {
            double before = sets[at];
            sets[at] += step;
            double errors = CountErrors(sets, classes);
            if (errors < least)
            {
                least = errors;
            }
            else
            {
                sets[at] = before;
            }
        }
    }

    private static double CountErrors(double[] sets, VoicingParameters[][] classes)
    {
        double ErrorOf(VoicingParameters frame, int rule)
        {
            double next = SumOfGrades(sets, frame, (rule + 1) % VoicingTraining.Classes);
            double other = SumOfGrades(sets, frame, (rule + 2) % VoicingTraining.Classes);
            double lead = SumOfGrades(sets, frame, rule) - Math.Max(next, other);
            return 1 / (1 + Math.Exp(Steepness * lead));
        }

        return classes.Select((own, rule) => own.Sum(frame => ErrorOf(frame, rule))).Sum();
    }

    private double Truth(VoicingParameters frame, VoicingClass rule) =>
        Membership.S(SumOfGrades(Sets.AsSpan(), frame, (int)rule), from: 0, to: VoicingParameters.Count);
}
