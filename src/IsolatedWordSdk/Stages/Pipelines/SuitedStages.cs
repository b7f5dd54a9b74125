using System.Runtime.CompilerServices;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Pipelines;

/// <summary>Completes a choice of stages with others that suit them. Each is worked out once. Thread-safe.</summary>
internal sealed class SuitedStages(ChosenStages chosen)
{
    private const int UsualSampleRate = 16_000;

    // The first of each list that has no problem with the other stages is taken.
    private static readonly IFrontEnd[] FrontEnds =
    [
        EncoderFrontEnd.Phonetic,
        new LpcFrontEnd(),
        new LpcCepstrumFrontEnd(),
        new TraceSegmentation(),
        new LinearTimeNormalization { Source = new LpcFrontEnd() },
    ];
    private static readonly IMatcher[] Matchers = [new FusedMatcher(), new TemplateMatcher()];
    private static readonly IVoicingClassifier UsualVoicing = new FuzzyVoicingClassifier();

    public ChosenStages Chosen => chosen;

    public IFrontEnd FrontEnd => field ??= chosen.FrontEnd ?? FirstOrUsual(FrontEnds, SuitsChosenStages);

    public IFrameDistance Distance => field ??= chosen.Distance ?? FindDistance();

    /// <summary>The matcher, behind its preselectors.</summary>
    public IMatcher Matcher => field ??= Preselect(chosen.Matcher ?? FirstOrUsual(Matchers, SuitsFrontEnd));

    public IVoicingClassifier? Voicing => chosen.Voicing ?? (NeedsVoicing.Value ? UsualVoicing : null);

    /// <summary>The answer is boxed, so that threads can share it without a lock.</summary>
    private StrongBox<bool> NeedsVoicing => field ??= new(FindWhetherVoicingHelps());

    private static T FirstOrUsual<T>(T[] stages, Predicate<T> suits)
        where T : class => Array.Find(stages, suits) ?? stages[0];

    private IFrameDistance FindDistance() =>
        (FormatOf(FrontEnd).Kind, FrontEnd) switch
        {
            (FeatureKind.Autocorrelation, _) => FrameDistances.Itakura,
            (FeatureKind.LogSpectrum, _) => FrameDistances.Absolute,
            (_, LpcCepstrumFrontEnd or FftCepstrumFrontEnd) => FrameDistances.Cepstral,
            _ => FrameDistances.Cosine,
        };

    /// <summary>The frames with their voicing, which can be added if the matcher asks for it.</summary>
    private FeatureFormat FormatOf(IFrontEnd frontEnd) =>
        frontEnd.GetFormat(chosen.SampleRate ?? UsualSampleRate) with
        {
            HasVoicing = true,
        };

    private bool SuitsChosenStages(IFrontEnd frontEnd)
    {
        bool suitsDistance = chosen.Distance?.FindProblems(FormatOf(frontEnd)).Any() != true;
        bool suitsMatcher = chosen.Matcher?.FindProblems(FormatOf(frontEnd)).Any() != true;
        return suitsDistance && suitsMatcher;
    }

    private bool SuitsFrontEnd(IMatcher matcher) => !matcher.FindProblems(FormatOf(FrontEnd)).Any();

    private bool FindWhetherVoicingHelps()
    {
        FeatureFormat voiced = FormatOf(FrontEnd);
        int problemsWithout = Matcher.FindProblems(voiced with { HasVoicing = false }).Count();
        return Matcher.FindProblems(voiced).Count() < problemsWithout;
    }

    private IMatcher Preselect(IMatcher matcher) =>
        chosen
            .Preselectors.Reverse()
            .Aggregate(matcher, (inner, preselector) =>
                new PreselectingMatcher { Preselector = preselector, Matcher = inner }
            );
}
