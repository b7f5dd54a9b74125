using System.Collections.Immutable;

namespace IsolatedWordSdk.Voicing;

/// <summary>Mwangi's classifier: each class is a rule of five fuzzy sets, and its grade is an S function of their sum (6.2.3).</summary>
/// <remarks>A new one is ready to use. Immutable and thread-safe.</remarks>
public sealed record FuzzyVoicingClassifier : IVoicingClassifier
{
    private const int Numbers = 3;

    /// <summary>For each class and then each parameter, three numbers: 0, from and to for an S function, or 1, centre and bandwidth for a π function.</summary>
    public ImmutableArray<double> Sets { get; init => field = VoicingTraining.Check(value, VoicingTraining.Classes * VoicingParameters.Count * Numbers, nameof(Sets)); } = VoicingDefaults.FuzzySets;

    /// <summary>Learns the sets from labelled frames.</summary>
    /// <remarks>
    /// The class means give the thesis's sets: "low" and "high" run between the outer means, and "medium" sits on the middle
    /// one. Each threshold is then moved for as long as fewer training frames go wrong.
    /// </remarks>
    /// <exception cref="ArgumentException">A class has fewer than ten frames.</exception>
    public static FuzzyVoicingClassifier Train(IEnumerable<(VoicingParameters Frame, VoicingClass Class)> frames)
    {
        VoicingParameters[][] classes = VoicingTraining.Group(frames);
        double[] sets = new double[VoicingTraining.Classes * VoicingParameters.Count * Numbers], spans = new double[VoicingParameters.Count];
        for (int parameter = 0; parameter < VoicingParameters.Count; parameter++)
        {
            (double Mean, int Class)[] order = [.. classes.Select((own, index) => (own.Average(frame => frame[parameter]), index)).Order()];
            (double low, double middle, double high) = (order[0].Mean, order[1].Mean, order[2].Mean);
            double[][] ranked = [[0, high, low], [1, middle, Math.Min(middle - low, high - middle) / 2], [0, low, high]];
            spans[parameter] = high - low;
            for (int rank = 0; rank < ranked.Length; rank++)
            {
                ranked[rank].CopyTo(sets, (order[rank].Class * VoicingParameters.Count + parameter) * Numbers);
            }
        }

        Refine(sets, spans, classes);
        return new FuzzyVoicingClassifier { Sets = [.. sets] };
    }

    /// <inheritdoc/>
    public VoicingGrades Classify(VoicingParameters frame) => new(Truth(frame, 0), Truth(frame, 1), Truth(frame, 2));

    /// <summary>Whether both have the same sets.</summary>
    public bool Equals(FuzzyVoicingClassifier? other) => other is not null && Sets.SequenceEqual(other.Sets);

    /// <inheritdoc/>
    public override int GetHashCode() => Sets[1].GetHashCode();

    private static double SumOfGrades(ReadOnlySpan<double> sets, VoicingParameters frame, int rule)
    {
        double sum = 0;
        for (int parameter = 0; parameter < VoicingParameters.Count; parameter++)
        {
            ReadOnlySpan<double> set = sets.Slice((rule * VoicingParameters.Count + parameter) * Numbers, Numbers);
            sum += set[0] == 0 ? Membership.S(frame[parameter], set[1], set[2]) : Membership.Pi(frame[parameter], set[1], set[2]);
        }

        return sum;
    }

    /// <summary>A coordinate search on a smoothed count of errors, in ever smaller steps.</summary>
    private static void Refine(double[] sets, double[] spans, VoicingParameters[][] classes)
    {
        double least = Loss();
        foreach (double share in (double[])[1, 1, 0.5, 0.5, 0.25, 0.25, 0.1, 0.1, 0.05])
        {
            foreach ((int at, int sign) in Enumerable.Range(0, sets.Length).Where(at => at % Numbers > 0).SelectMany(at => new[] { (at, 1), (at, -1) }))
            {
                double before = sets[at];
                sets[at] += sign * share * spans[at / Numbers % VoicingParameters.Count];
                double loss = Loss();
                (least, sets[at]) = loss < least ? (loss, sets[at]) : (least, before);
            }
        }

        double Loss() => classes.Select((own, index) => own.Sum(frame =>
        {
            double rival = Math.Max(SumOfGrades(sets, frame, (index + 1) % 3), SumOfGrades(sets, frame, (index + 2) % 3));
            return 1 / (1 + Math.Exp(6 * (SumOfGrades(sets, frame, index) - rival)));
        })).Sum();
    }

    private double Truth(VoicingParameters frame, int rule) => Membership.S(SumOfGrades(Sets.AsSpan(), frame, rule), 0, VoicingParameters.Count);
}
