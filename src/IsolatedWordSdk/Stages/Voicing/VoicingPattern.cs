using System.Buffers;
using System.Collections.Immutable;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Voicing;

/// <summary>
/// The broad structure of a word: four regions by Bridle's algorithm, each with the class of most of its frames (Mwangi
/// 6.4). Immutable.
/// </summary>
public sealed class VoicingPattern
{
    /// <summary>A tenth of a second has a frame for each region.</summary>
    private const int LeastSamples = VoicingParameters.SampleRate / 10;

    /// <summary>Classes are found twice as often as spectra.</summary>
    private const int ClassesInFrame = 2;

    private static readonly LpcFrontEnd Analysis = new()
    {
        Order = WordVoicing.Order,
        Framing = new Framing { PreEmphasis = 0.9, Step = ClassesInFrame * VoicingParameters.Step },
    };

    private VoicingPattern(RegionClasses classes) =>
        Regions = [classes.First, classes.Second, classes.Third, classes.Fourth];

    /// <summary>The class of each of the four regions.</summary>
    public ImmutableArray<VoicingClass> Regions { get; }

    /// <summary>Finds the pattern of a clip that is cut to its word, of at most 40 seconds.</summary>
    public static VoicingPattern Of(AudioClip word, IVoicingClassifier classifier)
    {
        ArgumentNullException.ThrowIfNull(word);
        ArgumentNullException.ThrowIfNull(classifier);
        return new VoicingPattern(Measure(word.Samples.Span, word.SampleRate, classifier).Classes);
    }

    /// <summary>Writes the regions' initials, such as UVSU for "six".</summary>
    public override string ToString() => string.Concat(Regions.Select(region => region.ToString()[0]));

    internal static WordVoicing Measure(ReadOnlySpan<float> samples, int sampleRate, IVoicingClassifier classifier)
    {
        var narrow = new ArrayBufferWriter<float>();
        Resampler.Convert(samples, sampleRate, VoicingParameters.SampleRate, narrow);
        narrow.Write(new float[Math.Max(0, LeastSamples - narrow.WrittenCount)]);
        var word = AudioClip.FromSamples(narrow.WrittenSpan, VoicingParameters.SampleRate);

        VoicingGrades[] grades = classifier.ClassifyAll(VoicingParameters.Measure(word));
        FeatureSequence models = Analysis.Extract(word);
        ImmutableArray<int> edges = OptimalSegmentation.FindBoundaries(
            models,
            WordVoicing.Regions,
            FrameDistances.LikelihoodRatio
        );

        float[] spectra = new float[WordVoicing.SpectraLength];
        for (int region = 0; region < WordVoicing.Regions; region++)
        {
            FeatureSequence own = models.Slice(edges[region], edges[region + 1] - edges[region]);
            Centroids.MeanModel(own, spectra.AsSpan(region * models.Dimension, models.Dimension));
        }

        return new WordVoicing(new RegionClasses(ClassOf(0), ClassOf(1), ClassOf(2), ClassOf(3)), spectra);

        VoicingClass ClassOf(int region)
        {
            int first = ClassesInFrame * edges[region];
            int end = Math.Min(grades.Length, ClassesInFrame * edges[region + 1] + 1);
            return grades[first..end].CountBy(frame => frame.Class).MaxBy(votes => votes.Value).Key;
        }
    }
}
