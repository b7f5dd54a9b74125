using System.Buffers;
using System.Collections.Immutable;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Voicing;

/// <summary>The broad structure of a word: four regions by Bridle's algorithm, each with the class of most of its frames (Mwangi 6.4). Immutable.</summary>
public sealed class VoicingPattern
{
    internal const int RegionCount = 4;
    internal const int Codes = 81;
    internal const int SpectraLength = RegionCount * (Order + 1);

    /// <summary>An encoded pattern is its classes as one number in base 3, and then each region's mean autocorrelation.</summary>
    internal const int EncodedLength = 1 + SpectraLength;

    private const int Order = 10;

    private static readonly LpcFrontEnd Analysis = new() { Order = Order, Framing = new Framing { PreEmphasis = 0.9, Step = TimeSpan.FromMilliseconds(20) } };

    private VoicingPattern(ImmutableArray<VoicingClass> regions, float[] encoded) => (Regions, Encoded) = (regions, encoded);

    /// <summary>The class of each of the four regions.</summary>
    public ImmutableArray<VoicingClass> Regions { get; }

    internal static FeatureFormat SpectrumFormat => new(FeatureKind.Autocorrelation, Order + 1);

    internal float[] Encoded { get; }

    /// <summary>The pattern of a clip that is cut to its word, of at most 40 seconds.</summary>
    public static VoicingPattern Of(AudioClip word, IVoicingClassifier classifier)
    {
        ArgumentNullException.ThrowIfNull(word);
        ArgumentNullException.ThrowIfNull(classifier);
        return Of(word.Samples.Span, word.SampleRate, classifier);
    }

    /// <summary>The regions' initials, such as UVSU for "six".</summary>
    public override string ToString() => string.Concat(Regions.Select(region => region.ToString()[0]));

    internal static VoicingPattern Of(ReadOnlySpan<float> samples, int sampleRate, IVoicingClassifier classifier)
    {
        // A word too short for four frames is padded.
        var narrow = new ArrayBufferWriter<float>();
        Resampler.Convert(samples, sampleRate, VoicingParameters.SampleRate, narrow);
        narrow.Write(new float[Math.Max(0, VoicingParameters.SampleRate / 10 - narrow.WrittenCount)]);

        VoicingClass[] classes = Array.ConvertAll(classifier.ClassifyAll(VoicingParameters.Measure(narrow.WrittenSpan, VoicingParameters.SampleRate)), frame => frame.Class);
        FeatureSequence models = Analysis.Extract(AudioClip.FromSamples(narrow.WrittenSpan, VoicingParameters.SampleRate));
        ImmutableArray<int> edges = OptimalSegmentation.FindBoundaries(models, RegionCount, FrameDistances.LikelihoodRatio);
        var regions = new VoicingClass[RegionCount];
        float[] encoded = new float[EncodedLength];
        for (int i = 0; i < RegionCount; i++)
        {
            regions[i] = classes[(2 * edges[i])..Math.Min(classes.Length, 2 * edges[i + 1] + 1)].CountBy(own => own).MaxBy(pair => pair.Value).Key;
            encoded[0] = 3 * encoded[0] + (int)regions[i];
            Centroids.MeanModel(models.Slice(edges[i], edges[i + 1] - edges[i]), encoded.AsSpan(1 + i * (Order + 1), Order + 1));
        }

        return new VoicingPattern([.. regions], encoded);
    }
}
