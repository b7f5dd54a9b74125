using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Pipelines;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk;

/// <summary>Every stage and setting of a recogniser. A new one is the default. Immutable.</summary>
/// <remarks>A stage that is not set follows those that are, so setting a front end alone gives a pipeline that works.</remarks>
public sealed partial record Pipeline
{
    internal const int LowestSampleRate = 8000;
    internal const int HighestSampleRate = 48_000;

    private const int ShortlistsInVocabulary = 5;

    private static readonly IEndpointer PhoneticEndpointer = new EncoderEndpointer();
    private static readonly IEndpointer GeneralEndpointer = new SpectralEndpointer();
    private static readonly IDecisionRule FittedRule = new FittedDecision();
    private static readonly IDecisionRule GeneralRule = new CalibratedDecision();

    private readonly SuitedStages _stages = new(ChosenStages.None);

    /// <summary>Finds the word in a clip. Until it is set, it is the one that suits the front end.</summary>
    /// <remarks>
    /// That is <see cref="EncoderEndpointer"/> with a phonetic encoder, and otherwise <see cref="SpectralEndpointer"/>.
    /// </remarks>
    public IEndpointer Endpointer
    {
        get => field ?? (PhoneticFrontEnd is null ? GeneralEndpointer : PhoneticEndpointer);
        init => field = Guard.NotNull(value);
    }

    /// <summary>Turns the word into frames. Until it is set, it is <see cref="EncoderFrontEnd.Phonetic"/>.</summary>
    /// <remarks>
    /// If the chosen distance or matcher cannot work on those frames, it is one that they can work on, such as
    /// <see cref="LpcFrontEnd"/> for Itakura's distance.
    /// </remarks>
    public IFrontEnd FrontEnd
    {
        get => _stages.FrontEnd;
        init => Chosen = Chosen with { FrontEnd = Guard.NotNull(value) };
    }

    /// <summary>Compares two frames. Until it is set, it is the one that suits the front end.</summary>
    /// <remarks>
    /// That is <see cref="FrameDistances.Itakura"/> for LPC, <see cref="FrameDistances.Absolute"/> for a filter bank,
    /// <see cref="FrameDistances.Cepstral"/> for LPC and FFT cepstra, and otherwise
    /// <see cref="FrameDistances.Cosine"/>.
    /// </remarks>
    public IFrameDistance Distance
    {
        get => _stages.Distance;
        init => Chosen = Chosen with { Distance = Guard.NotNull(value) };
    }

    /// <summary>Models and scores the words. Until it is set, it is the one that suits the front end.</summary>
    /// <remarks>That is <see cref="TemplateMatcher"/> for LPC, and otherwise <see cref="FusedMatcher"/>.</remarks>
    public IMatcher Matcher
    {
        get => _stages.Matcher;
        init => Chosen = Chosen with { Matcher = Guard.NotNull(value), Preselectors = [] };
    }

    /// <summary>Finds each word's <see cref="VoicingPattern"/>, for the voicing stages.</summary>
    /// <remarks>
    /// Until it is set, it is a <see cref="FuzzyVoicingClassifier"/> if the matcher needs one, and otherwise null.
    /// </remarks>
    public IVoicingClassifier? Voicing
    {
        get => _stages.Voicing;
        init => Chosen = Chosen with { Voicing = value };
    }

    /// <summary>Turns evidence into confidences. Until it is set, it is the one that suits the other stages.</summary>
    /// <remarks>
    /// That is <see cref="FittedDecision"/> with the default's frames and distance, whatever the matcher. Otherwise it
    /// is <see cref="CalibratedDecision"/>.
    /// </remarks>
    public IDecisionRule DecisionRule
    {
        get => field ?? (HasFramesThatWereFitted ? FittedRule : GeneralRule);
        init => field = Guard.NotNull(value);
    }

    /// <summary>
    /// How many of the matcher's best words are measured again by their sounds alone, which may reorder them.
    /// </summary>
    /// <remarks>
    /// It needs a phonetic encoder. Until it is set, it is 3 with the default's kinds of stage. With others it is 1, and the
    /// matcher's order stands.
    /// </remarks>
    public int RescoredWords
    {
        get => field > 0 ? field : UsualRescoredWords;
        init => field = Guard.InRange(value, 1, SoundReranker.MostWords);
    }

    /// <summary>How many words of a large vocabulary the matcher scores. The default is 10.</summary>
    /// <remarks>
    /// With a phonetic encoder and over five times so many words, a quick search of rough outlines chooses these, and
    /// ranks the others behind them. A number as large as the vocabulary turns that off.
    /// </remarks>
    public int ShortlistedWords
    {
        get;
        init => field = Guard.InRange(value, 3, 1_000_000);
    } = 10;

    /// <summary>Whether the word models also learn how their takes sound in noise. The default is true.</summary>
    /// <remarks>
    /// A phonetic encoder hears a word's first takes again in simulated noise when they are enrolled, and nothing is
    /// trained later. With a front end that works from bands, as MFCCs and their transforms do, and a matcher that
    /// keeps its takes, the models are retrained to match an utterance's noise or telephone line; the first utterance
    /// in new conditions pays for that. Other stages cannot adapt, and a recogniser's <c>AdaptsToNoise</c> then says
    /// so.
    /// </remarks>
    public bool AdaptToNoise { get; init; } = true;

    /// <summary>
    /// The rate at which audio is analysed. The default, null, is 16,000 Hz, or 8,000 Hz if the takes have less than
    /// that.
    /// </summary>
    public int? SampleRate
    {
        get => Chosen.SampleRate;
        init => Chosen = Chosen with { SampleRate = Guard.InRange(value, LowestSampleRate, HighestSampleRate) };
    }

    /// <summary>The most takes of a word that are used, spread evenly over those given. The default is 300.</summary>
    public int MaxTakesPerWord
    {
        get;
        init => field = Guard.InRange(value, 1, 10_000);
    } = 300;

    /// <summary>The front end, if it has a phonetic encoder.</summary>
    internal EncoderFrontEnd? PhoneticFrontEnd =>
        FrontEnd is EncoderFrontEnd { Encoder.IsPhonetic: true } phonetic ? phonetic : null;

    private ChosenStages Chosen
    {
        get => _stages.Chosen;
        init => _stages = new SuitedStages(value);
    }

    private int UsualRescoredWords => HasFramesThatWereFitted && HasFusedMatcher ? 3 : 1;

    private bool HasFramesThatWereFitted =>
        PhoneticFrontEnd?.CepstralShare == EncoderFrontEnd.Phonetic.CepstralShare && Distance is CosineDistance;

    private bool HasFusedMatcher => Matcher is FusedMatcher or PreselectingMatcher { Matcher: FusedMatcher };

    /// <summary>Reads a pipeline from JSON. A setting that is left out keeps its default.</summary>
    /// <param name="json">What <see cref="ToJson"/> writes, or any part of it.</param>
    /// <param name="customStages">An instance of each stage of your own that the JSON names.</param>
    /// <exception cref="InvalidDataException">
    /// The JSON names an unknown stage or setting, or gives a wrong value.
    /// </exception>
    public static Pipeline FromJson(string json, params IEnumerable<IStage> customStages) =>
        new StageReader(customStages).ReadPipeline(json, "The pipeline");

    /// <summary>Reads a pipeline from a JSON file.</summary>
    /// <exception cref="IOException">The file is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">
    /// The JSON names an unknown stage or setting, or gives a wrong value.
    /// </exception>
    public static Pipeline Load(string path, params IEnumerable<IStage> customStages) =>
        new StageReader(customStages).ReadPipeline(TextFile.Read(path), path);

    /// <summary>Writes every stage with every setting, as indented JSON.</summary>
    public string ToJson() => StageWriter.ToJson(this);

    /// <summary>Tells whether both have equal stages and settings, be they set or left to their defaults.</summary>
    public bool Equals(Pipeline? other) =>
        other is not null
        && Endpointer.Equals(other.Endpointer)
        && FrontEnd.Equals(other.FrontEnd)
        && Distance.Equals(other.Distance)
        && Matcher.Equals(other.Matcher)
        && Equals(Voicing, other.Voicing)
        && DecisionRule.Equals(other.DecisionRule)
        && RescoredWords == other.RescoredWords
        && ShortlistedWords == other.ShortlistedWords
        && AdaptToNoise == other.AdaptToNoise
        && SampleRate == other.SampleRate
        && MaxTakesPerWord == other.MaxTakesPerWord;

    /// <inheritdoc/>
    public override int GetHashCode() =>
        HashCode.Combine(Endpointer, FrontEnd, Distance, Matcher, Voicing, DecisionRule);

    /// <summary>Whether a vocabulary is so large that a shortlist saves more time than choosing it takes.</summary>
    internal bool Shortlists(int words) =>
        PhoneticFrontEnd is not null && words > ShortlistsInVocabulary * ShortlistedWords;

    /// <summary>The bands in which the takes are kept, if the models are retrained in noise. Otherwise null.</summary>
    internal MelBands? GetBandsForRetraining(int sampleRate) =>
        AdaptToNoise && Matcher.Keeps == TakeKeeping.Whole ? FrontEnd.GetBands(sampleRate) : null;

    internal Pipeline WithPreselector(IPreselector preselector)
    {
        ArgumentNullException.ThrowIfNull(preselector);
        return this with { Chosen = Chosen with { Preselectors = Chosen.Preselectors.Push(preselector) } };
    }

    /// <summary>The pipeline with another matcher behind the preselectors that have been added.</summary>
    internal Pipeline WithMatcher(IMatcher matcher)
    {
        ArgumentNullException.ThrowIfNull(matcher);
        return this with { Chosen = Chosen with { Matcher = matcher } };
    }

    /// <summary>The pipeline with any added preselectors as a part of its matcher, as in a saved model.</summary>
    internal Pipeline WithPreselectorsInMatcher() =>
        Chosen.Preselectors.IsEmpty ? this : this with { Matcher = Matcher };

    internal FeatureFormat GetFormat(int sampleRate) =>
        FrontEnd.GetFormat(sampleRate) with
        {
            HasVoicing = Voicing is not null,
        };

    /// <summary>One sentence for each choice that cannot work with the others.</summary>
    internal IEnumerable<string> FindProblems(int sampleRate)
    {
        FeatureFormat format = GetFormat(sampleRate);
        return FrontEnd
            .FindProblems(sampleRate)
            .Concat(Distance.FindProblems(format))
            .Concat(Matcher.FindProblems(format));
    }
}
