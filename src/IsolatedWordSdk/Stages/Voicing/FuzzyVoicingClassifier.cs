using System.Collections.Immutable;

namespace IsolatedWordSdk.Voicing;

/// <summary>
/// Mwangi's classifier: each class is a rule of five fuzzy sets, and its grade is an S function of their sum (6.2.3).
/// </summary>
/// <remarks>
/// Voiced speech has few zero crossings, and is high in the other parameters. Unvoiced speech has many, a low
/// correlation and first predictor, and a medium energy and prediction gain. Silence is low in those two, and medium in
/// the others. A new one is ready to use. Immutable and thread-safe.
/// </remarks>
public sealed record FuzzyVoicingClassifier : IVoicingClassifier
{
    /// <summary>The form in the thesis: sets that come straight from the class means, and each frame on its own.</summary>
    public static FuzzyVoicingClassifier Thesis { get; } =
        new() { Sets = VoicingDefaults.ThesisSets, Smoothing = false };

    /// <summary>
    /// For each class and then each parameter, three numbers: 0, from and to for an S function, or 1, centre and
    /// bandwidth for a π function.
    /// </summary>
    public ImmutableArray<double> Sets
    {
        get;
        init => field = VoicingTraining.Check(value, FuzzySets.Numbers, nameof(Sets));
    } = VoicingDefaults.RefinedSets;

    /// <inheritdoc/>
    public bool Smoothing { get; init; } = true;

    /// <summary>Learns the sets from labelled frames, and refines them.</summary>
    /// <exception cref="ArgumentException">A class has fewer than ten frames.</exception>
    public static FuzzyVoicingClassifier Train(IEnumerable<(VoicingParameters Frame, VoicingClass Class)> frames) =>
        Train(frames, refine: true);

    /// <summary>Learns the sets from labelled frames.</summary>
    /// <param name="frames">
    /// Their class means give the thesis's sets: "low" and "high" run between the outer means, and "medium" sits on the
    /// middle one.
    /// </param>
    /// <param name="refine">
    /// Whether each threshold is then moved for as long as fewer of the frames go wrong. The sets stay among the values
    /// that the frames have, and in the order low, medium, high.
    /// </param>
    /// <exception cref="ArgumentException">A class has fewer than ten frames.</exception>
    public static FuzzyVoicingClassifier Train(
        IEnumerable<(VoicingParameters Frame, VoicingClass Class)> frames,
        bool refine
    )
    {
        var trainer = new FuzzyTrainer(VoicingTraining.Group(frames));
        if (refine)
        {
            trainer.Refine();
        }

        return new FuzzyVoicingClassifier { Sets = trainer.Sets };
    }

    /// <inheritdoc/>
    public VoicingGrades Classify(VoicingParameters frame) =>
        new(Truth(frame, VoicingClass.Voiced), Truth(frame, VoicingClass.Unvoiced), Truth(frame, VoicingClass.Silence));

    /// <summary>Tells whether both have the same sets and settings.</summary>
    public bool Equals(FuzzyVoicingClassifier? other) =>
        other is not null && Sets.SequenceEqual(other.Sets) && Smoothing == other.Smoothing;

    /// <inheritdoc/>
    public override int GetHashCode() => Sets[1].GetHashCode();

    private double Truth(VoicingParameters frame, VoicingClass rule) =>
        Membership.S(FuzzySets.SumOfGrades(Sets.AsSpan(), frame, (int)rule), from: 0, to: VoicingParameters.Count);
}
