using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Engines;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Streaming;

/// <summary>The result for a stretch that is like a word, and the sample at which that ends.</summary>
internal readonly record struct Spotted(RecognitionResult Result, int End);

/// <summary>
/// Finds a word inside running speech. Subsequence DTW proposes where it is, and the usual decision judges that stretch
/// alone.
/// </summary>
internal static class Spotter
{
    /// <summary>How often the latest audio is searched, in frames of 10 ms.</summary>
    public const int HopFrames = 10;

    private const int TakesOfWord = 4;

    // The window holds the longest take said this much more slowly, and so many seconds more.
    private const double Slowly = 1.3;
    private const double ExtraSeconds = 0.3;

    /// <summary>A word is over once this much audio has followed it.</summary>
    private static readonly TimeSpan Afterwards = TimeSpan.FromMilliseconds(100);

    private static readonly StepPattern Steps = new()
    {
        Slope = SlopeConstraint.One,
        Weighting = StepWeighting.Reference,
        AverageWeights = true,
    };

    /// <summary>
    /// The path may start and end anywhere in the stream, and its cost is a mean over the take, so that any two
    /// compare.
    /// </summary>
    private static readonly Dtw Subsequence = new(Steps) { TestSlack = 10_000 };

    private static readonly ConditionalWeakTable<Take[][], Templates> TemplatesOf = [];

    /// <summary>How many of the latest samples are searched.</summary>
    public static int WindowFor(Model model)
    {
        double seconds = Slowly * model.Durations.Max(word => word.Longest) + ExtraSeconds;
        return (int)(seconds * model.Analyzer.SampleRate);
    }

    /// <summary>
    /// The stretch of the latest audio that is most like a take. Unless this is the last look, it must be over.
    /// </summary>
    public static Spotted? Find(
        ReadOnlySpan<float> samples,
        bool isFinal,
        IEngine engine,
        TimeSpan offset,
        int alternatives
    )
    {
        Model model = engine.Model;
        using Utterance window = model.Analyzer.Analyze(samples, Range.All);
        if (FindFrames(window.Features, model) is not (int first, int end))
        {
            return null;
        }

        int sampleRate = model.Analyzer.SampleRate;
        int firstSample = (int)((long)first * samples.Length / window.Features.Count);
        int endSample = (int)((long)end * samples.Length / window.Features.Count);
        if (!isFinal && samples.Length - endSample < AudioTime.ToSamples(Afterwards, sampleRate))
        {
            return null;
        }

        // Cut out, any syllable would sound like a whole word to a phonetic encoder, so its frames keep their context.
        if (model.Analyzer is PhoneticAnalyzer)
        {
            Utterance inContext = window with
            {
                Features = window.Features.Slice(first, end - first) with { Voicing = window.Features.Voicing },
                Start = AudioTime.Of(firstSample, sampleRate),
                End = AudioTime.Of(endSample, sampleRate),
            };
            return new Spotted(model.Decide(inContext, offset, alternatives), endSample);
        }

        using Utterance word = engine.ForWordsInSpeech.Analyze(samples, firstSample..endSample);
        return new Spotted(model.Decide(word, offset, alternatives), endSample);
    }

    private static (int First, int End)? FindFrames(FeatureSequence window, Model model)
    {
        if (window.Count == 0)
        {
            return null;
        }

        Templates templates = TemplatesOf.GetOrAdd(model.Takes, static (_, own) => new Templates(own), model);
        using var costs = new Scratch(templates.Frames.Length);
        using var wanted = new Flags(templates.Frames.Length, true);
        templates.Bank.Align(window, wanted.Span, costs.Span);

        FeatureSequence nearest = templates.Frames[TensorPrimitives.IndexOfMin(costs.Span)];
        Warp warp = Subsequence.Align(new DistanceGrid(window, nearest, model.Pipeline.Distance), withPath: true);
        return warp.Path is [var first, .., var last] ? (first.Test, last.Test + 1) : null;
    }

    private sealed class Templates
    {
        public Templates(Model model)
        {
            Frames = [.. model.Takes.SelectMany(own => own.Spread(TakesOfWord)).Select(take => take.Features)];
            Bank = Subsequence.CreateBank(Frames, model.Pipeline.Distance);
        }

        public FeatureSequence[] Frames { get; }

        public ReferenceBank Bank { get; }
    }
}
