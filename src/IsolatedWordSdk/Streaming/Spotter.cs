using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Streaming;

/// <summary>Finds a word inside running speech. Subsequence DTW proposes where it is, and the usual decision judges that stretch alone.</summary>
internal static class Spotter
{
    /// <summary>How often the latest audio is searched, in frames of 10 ms.</summary>
    public const int HopFrames = 10;

    private const int TakesOfWord = 4;

    /// <summary>The path may start and end anywhere in the stream, and its cost is a mean over the take, so that any two compare.</summary>
    private static readonly Dtw Subsequence = new(new StepPattern { Slope = SlopeConstraint.One, Weighting = StepWeighting.Reference, AverageWeights = true }) { TestSlack = 10_000 };

    private static readonly ConditionalWeakTable<Take[][], Templates> TemplatesOf = [];

    /// <summary>How many of the latest samples are searched.</summary>
    public static int WindowFor(Model model) =>
        (int)((1.3 * model.Durations.Max(word => word.Longest) + 0.3) * model.Analyzer.SampleRate);

    /// <summary>The accepted word in the latest audio, and the sample at which it ends. Unless this is the last look, the word must be over.</summary>
    public static (RecognitionResult Result, int End)? Find(ReadOnlySpan<float> samples, bool isFinal, Model model, TimeSpan offset, int alternatives)
    {
        using Utterance window = model.Analyzer.Analyze(samples, Range.All, tolerance: null);
        if (!window.HasSpeech)
        {
            return null;
        }

        Templates templates = TemplatesOf.GetOrAdd(model.Takes, static (_, own) => new Templates(own), model);
        using var costs = new Scratch(templates.Frames.Length);
        using var wanted = new Flags(templates.Frames.Length, true);
        templates.Bank.Align(window.Features, wanted.Span, costs.Span);
        int best = TensorPrimitives.IndexOfMin<float>(costs.Span);
        if (Subsequence.Align(new DistanceGrid(window.Features, templates.Frames[best], model.Pipeline.Distance), withPath: true).Path is not [var first, .., var last])
        {
            return null;
        }

        (int start, int end) = ((int)((long)first.Test * samples.Length / window.Features.Count), (int)((last.Test + 1L) * samples.Length / window.Features.Count));
        if (!isFinal && samples.Length - end < model.Analyzer.SampleRate / 10)
        {
            return null;
        }

        // Cut out, any syllable would sound like a whole word to a phonetic encoder, so its frames keep their context.
        if (model.Analyzer.Phonetic is not null)
        {
            Utterance inContext = window with
            {
                Features = window.Features.Slice(first.Test, last.Test + 1 - first.Test) with { Voicing = window.Features.Voicing },
                Start = AudioTime.Of(start, model.Analyzer.SampleRate),
                End = AudioTime.Of(end, model.Analyzer.SampleRate),
            };
            return Judge(inContext);
        }

        // What lies around the word is other speech, and must not be taken for noise.
        using Utterance word = model.Analyzer.Analyze(samples, start..end, tolerance: float.MaxValue);
        return Judge(word);

        (RecognitionResult, int)? Judge(Utterance stretch) =>
            model.Decide(stretch, offset, alternatives) is { IsAccepted: true } result ? (result, end) : null;
    }

    private sealed class Templates
    {
        public Templates(Model model)
        {
            Frames = [.. model.Takes.SelectMany(own => own.Spread(TakesOfWord)).Select(take => take.Features)];
            Bank = ReferenceBank.Create(Subsequence, new Metric(model.Pipeline.Distance, model.Analyzer.Format.Dimension), Frames);
        }

        public FeatureSequence[] Frames { get; }

        public ReferenceBank Bank { get; }
    }
}
