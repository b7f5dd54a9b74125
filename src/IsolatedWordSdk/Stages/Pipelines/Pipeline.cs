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
public sealed record Pipeline
{
    internal const int LowestSampleRate = 8000;
    internal const int HighestSampleRate = 48_000;

    private const int ShortlistsInVocabulary = 5;

    private static readonly IEndpointer PhoneticEndpointer = new EncoderEndpointer();
    private static readonly IEndpointer GeneralEndpointer = new SpectralEndpointer();
    private static readonly IDecisionRule FittedRule = new FittedDecision();
    private static readonly IDecisionRule GeneralRule = new CalibratedDecision();
    private static readonly IMatcher DefaultMatcher = new FusedMatcher();

    /// <summary>Finds the word in a clip. Until it is set, it is the one that suits the front end.</summary>
    /// <remarks>
    /// That is <see cref="EncoderEndpointer"/> with a phonetic encoder, and otherwise <see cref="SpectralEndpointer"/>.
    /// </remarks>
    public IEndpointer Endpointer
    {
        get => field ?? (PhoneticFrontEnd is null ? GeneralEndpointer : PhoneticEndpointer);
        init => field = Guard.NotNull(value);
    }

    /// <summary>Turns the word into frames. The default is <see cref="EncoderFrontEnd.Phonetic"/>.</summary>
    public IFrontEnd FrontEnd
    {
        get;
        init => field = Guard.NotNull(value);
    } = EncoderFrontEnd.Phonetic;

    /// <summary>Compares two frames. The default is <see cref="FrameDistances.Cosine"/>.</summary>
    public IFrameDistance Distance
    {
        get;
        init => field = Guard.NotNull(value);
    } = FrameDistances.Cosine;

    /// <summary>Models and scores the words. The default is <see cref="FusedMatcher"/>.</summary>
    public IMatcher Matcher
    {
        get;
        init
        {
            field = Guard.NotNull(value);
            AddedPreselectors = 0;
        }
    } = DefaultMatcher;

    /// <summary>
    /// If set, each word's <see cref="VoicingPattern"/> is found with this classifier, for the voicing stages. The
    /// default is null.
    /// </summary>
    public IVoicingClassifier? Voicing { get; init; }

    /// <summary>Turns evidence into confidences. Until it is set, it is the one that suits the other stages.</summary>
    /// <remarks>
    /// That is <see cref="FittedDecision"/> with the default's kind of front end, its distance and its matcher,
    /// preselected or not. Otherwise it is <see cref="CalibratedDecision"/>.
    /// </remarks>
    public IDecisionRule DecisionRule
    {
        get => field ?? (HasStagesThatWereFitted ? FittedRule : GeneralRule);
        init => field = Guard.NotNull(value);
    }

    /// <summary>
    /// How many of the matcher's best words are measured again by their sounds alone, which may reorder them.
    /// </summary>
    /// <remarks>
    /// It needs a phonetic encoder. Until it is set, it is 3 with the default's stages. With others it is 1, and the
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
        get;
        init => field = Guard.InRange(value, LowestSampleRate, HighestSampleRate);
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

    /// <summary>
    /// How many of the matchers around the innermost were put there by <see cref="WithPreselector"/>.
    /// </summary>
    internal int AddedPreselectors { get; init; }

    private int UsualRescoredWords => HasStagesThatWereFitted ? 3 : 1;

    private bool HasStagesThatWereFitted =>
        PhoneticFrontEnd?.CepstralShare == EncoderFrontEnd.Phonetic.CepstralShare
        && Distance is CosineDistance
        && DefaultMatcher.Equals(Matcher is PreselectingMatcher preselecting ? preselecting.Matcher : Matcher);

    /// <summary>Reads a pipeline from JSON. A setting that is left out keeps its default.</summary>
    /// <param name="json">What <see cref="ToJson"/> writes, or any part of it.</param>
    /// <param name="customStages">An instance of each stage of your own that the JSON names.</param>
    /// <exception cref="InvalidDataException">
    /// The JSON names an unknown stage or setting, or gives a wrong value.
    /// </exception>
    public static Pipeline FromJson(string json, params IEnumerable<IStage> customStages) =>
        new StageReader(customStages).ReadPipeline(json, "The pipeline");

    /// <summary>Reads a pipeline from a JSON file, as <see cref="FromJson"/> does.</summary>
    /// <exception cref="IOException">The file is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">
    /// The JSON names an unknown stage or setting, or gives a wrong value.
    /// </exception>
    public static Pipeline Load(string path, params IEnumerable<IStage> customStages) =>
        new StageReader(customStages).ReadPipeline(TextFile.Read(path), path);

    /// <summary>Every stage with every setting, as indented JSON.</summary>
    public string ToJson() => StageWriter.ToJson(this);

    /// <summary>Whether both have equal stages and settings, be they set or left to their defaults.</summary>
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

    internal Pipeline WithPreselector(IPreselector preselector) =>
        this with
        {
            Matcher = new PreselectingMatcher { Preselector = preselector, Matcher = Matcher },
            AddedPreselectors = AddedPreselectors + 1,
        };

    /// <summary>The pipeline with another matcher behind the preselectors that have been added.</summary>
    internal Pipeline WithMatcher(IMatcher matcher)
    {
        IMatcher Replace(IMatcher present, int depth) =>
            depth > 0 && present is PreselectingMatcher outer
                ? outer with
                {
                    Matcher = Replace(outer.Matcher, depth - 1),
                }
                : matcher;

        return this with
        {
            Matcher = Replace(Matcher, AddedPreselectors),
            AddedPreselectors = AddedPreselectors,
        };
    }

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
