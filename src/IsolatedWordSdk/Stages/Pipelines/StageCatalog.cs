using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Quantization;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Pipelines;

/// <summary>The closed list of types that a file can ask for, by names that never change.</summary>
/// <remarks>
/// A type's settings are its public properties that can be set. Listing a type here keeps them through trimming.
/// </remarks>
internal static class StageCatalog
{
    public const string TypeKey = "type";
    public const string CustomType = "custom";
    public const string IdKey = "id";
    public const string SourceKey = "source";

    private const DynamicallyAccessedMemberTypes Needed =
        DynamicallyAccessedMemberTypes.PublicProperties | DynamicallyAccessedMemberTypes.PublicParameterlessConstructor;

    public static Entry[] Entries { get; } =
    [
        new("pipeline", typeof(Pipeline)),
        new("framing", typeof(Framing)),
        new("bands", typeof(BandLayout)),
        new("codebook", typeof(CodebookDesign)),
        new("steps", typeof(StepPattern)),
        new("window", typeof(WarpWindow)),
        new("encoder-endpointer", typeof(EncoderEndpointer)),
        new("spectral", typeof(SpectralEndpointer)),
        new("gain-envelope", typeof(GainEnvelopeDetector)),
        new("cepstral-change", typeof(CepstralChangeDetector)),
        new("whole-clip", typeof(WholeClipEndpointer)),
        new("voicing-endpointer", typeof(VoicingEndpointer)),
        new("encoder", typeof(EncoderFrontEnd)),
        new("mfcc", typeof(MfccFrontEnd)),
        new("fir-filter-bank", typeof(FirFilterBank)),
        new("fft-filter-bank", typeof(FftFilterBank)),
        new("lpc-filter-bank", typeof(LpcFilterBank)),
        new("lpc", typeof(LpcFrontEnd)),
        new("lpc-cepstrum", typeof(LpcCepstrumFrontEnd)),
        new("fft-cepstrum", typeof(FftCepstrumFrontEnd)),
        new("log-energy", typeof(LogEnergyFrontEnd)),
        new("pitch", typeof(PitchFrontEnd)),
        new("concatenation", typeof(Concatenation)),
        new("deltas", typeof(Deltas)),
        new("normalization", typeof(Normalization)),
        new("subset", typeof(FeatureSubset)),
        new("linear-time", typeof(LinearTimeNormalization)),
        new("redundancy-removal", typeof(RedundancyRemoval)),
        new("trace-segmentation", typeof(TraceSegmentation)),
        new("cosine", typeof(CosineDistance)),
        new("euclidean", typeof(EuclideanDistance)),
        new("squared-euclidean", typeof(SquaredEuclideanDistance)),
        new("absolute", typeof(AbsoluteDistance)),
        new("cepstral", typeof(CepstralDistance)),
        new("log-spectral", typeof(LogSpectralDistance)),
        new("itakura-saito", typeof(ItakuraSaitoDistance)),
        new("itakura", typeof(ItakuraDistance)),
        new("likelihood-ratio", typeof(LikelihoodRatioDistance)),
        new("clipped-ratio", typeof(ClippedRatioDistance)),
        new("dtw", typeof(Dtw)),
        new("graph-search", typeof(GraphSearch)),
        new("templates", typeof(TemplateMatcher)),
        new("fixed-length", typeof(FixedLengthMatcher)),
        new("discriminative", typeof(DiscriminativeMatcher)),
        new("gaussian-hmm", typeof(GaussianHmmMatcher)),
        new("fused", typeof(FusedMatcher)),
        new("codebooks", typeof(CodebookMatcher)),
        new("quantized-templates", typeof(QuantizedTemplateMatcher)),
        new("vq-dtw", typeof(VqDtwMatcher)),
        new("discrete-hmm", typeof(DiscreteHmmMatcher)),
        new("parallel-voicing", typeof(ParallelVoicingMatcher)),
        new("preselecting", typeof(PreselectingMatcher)),
        new("word-codebooks", typeof(CodebookPreselector)),
        new("template-clusters", typeof(TemplateClusterPreselector)),
        new("voicing-pattern", typeof(VoicingPreselector)),
        new("fuzzy", typeof(FuzzyVoicingClassifier)),
        new("gaussian", typeof(GaussianVoicingClassifier)),
        new("fitted", typeof(FittedDecision)),
        new("calibrated", typeof(CalibratedDecision)),
    ];

    public static Entry? Find(Type type) => Array.Find(Entries, entry => entry.Type == type);

    public static string KeyOf(PropertyInfo setting) => JsonNamingPolicy.CamelCase.ConvertName(setting.Name);

    public static string KeyOf(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    internal sealed class Entry(string name, [DynamicallyAccessedMembers(Needed)] Type type)
    {
        public string Name => name;

        [DynamicallyAccessedMembers(Needed)]
        public Type Type { get; } = type;

        public PropertyInfo[] Settings =>
            field ??= [
                .. Type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
                    .Where(property => property.SetMethod is { IsPublic: true }),
            ];

        public PropertyInfo? FindSetting(string key) =>
            Array.Find(Settings, setting => setting.Name.Equals(key, StringComparison.OrdinalIgnoreCase));

        public object Create() => Activator.CreateInstance(Type)!;
    }
}
