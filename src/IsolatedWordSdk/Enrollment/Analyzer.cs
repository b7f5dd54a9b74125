using System.Numerics.Tensors;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Enrollment;

/// <summary>From audio to the features of its word: the same steps for enrolment and for recognition. Thread-safe.</summary>
internal sealed class Analyzer(Pipeline pipeline, int sampleRate)
{
    /// <summary>Longer speech is not a command, and matching it would only take time.</summary>
    public static readonly TimeSpan LongestWord = TimeSpan.FromSeconds(10);

    public int SampleRate => sampleRate;

    public FeatureFormat Format { get; } = pipeline.GetFormat(sampleRate);

    public Utterance Analyze(ReadOnlySpan<float> samples, int rate)
    {
        using PooledBuffer converted = PooledBuffer.Rent();
        if (rate != sampleRate)
        {
            Resampler.Convert(samples, rate, sampleRate, converted);
            samples = converted.Span;
        }

        if (samples.IsEmpty || pipeline.Endpointer.FindSpeech(samples, sampleRate) is not { } speech)
        {
            return default;
        }

        (int start, int length) = speech.GetOffsetAndLength(samples.Length);
        PooledBuffer values = PooledBuffer.Rent();
        ReadOnlySpan<float> word = samples.Slice(start, Math.Min(length, (int)LongestWord.TotalSeconds * sampleRate));
        pipeline.FrontEnd.Extract(word, sampleRate, values);
        if (values.Length % Format.Dimension != 0 || (values.Length > 0 && !TensorPrimitives.IsFiniteAll<float>(values.Span)))
        {
            throw new InvalidOperationException($"The front end {pipeline.FrontEnd.Id} must write whole frames of {Format.Dimension} finite values, and did not.");
        }

        var features = new FeatureSequence(Format, values.Memory) { Voicing = pipeline.Voicing is { } classifier ? VoicingPattern.Of(word, sampleRate, classifier).Encoded : null };
        return new Utterance(values, features, AudioTime.Of(start, sampleRate), AudioTime.Of(start + length, sampleRate));
    }
}

/// <summary>The features and times of a word, in pooled memory for one <c>using</c> block.</summary>
internal readonly record struct Utterance(PooledBuffer? Memory, FeatureSequence Features, TimeSpan Start, TimeSpan End) : IDisposable
{
    public bool HasSpeech => Features.Count > 0;

    public void Dispose() => Memory?.Dispose();
}
