using System.Numerics.Tensors;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Analysis;

/// <summary>
/// From audio to the features of its word: the same steps for enrolment and for recognition. Thread-safe.
/// </summary>
/// <remarks>This one runs any endpointer and front end. Those that derive from it keep band powers as well.</remarks>
internal class Analyzer(Pipeline pipeline, int sampleRate)
{
    /// <summary>Longer speech is not a command, and matching it would only take time.</summary>
    public static readonly TimeSpan LongestWord = TimeSpan.FromSeconds(10);

    public Pipeline Pipeline => pipeline;

    public int SampleRate => sampleRate;

    public FeatureFormat Format { get; } = pipeline.GetFormat(sampleRate);

    /// <summary>Finds and analyses the word in audio of any rate.</summary>
    public Utterance FindWord(ReadOnlySpan<float> samples, int rate)
    {
        if (rate == sampleRate)
        {
            return FindWord(samples);
        }

        using PooledBuffer converted = PooledBuffer.Rent();
        Resampler.Convert(samples, rate, sampleRate, converted);
        return FindWord(converted.Span);
    }

    /// <summary>Analyses a word that is already found, in audio at the model's rate.</summary>
    public Utterance Analyze(ReadOnlySpan<float> samples, Range speech)
    {
        Utterance utterance = Extract(samples, Shorten(speech, samples.Length), Utterance.Rent());
        return Complete(utterance, samples, speech);
    }

    /// <summary>A new take in the form that the model keeps, with whatever else of its utterance that needs.</summary>
    public virtual Take AddBands(Take take, Utterance utterance) => take;

    protected virtual Utterance FindWord(ReadOnlySpan<float> samples)
    {
        Range? speech = samples.IsEmpty ? null : pipeline.Endpointer.FindSpeech(samples, sampleRate);
        return speech is null ? default : Analyze(samples, speech.Value);
    }

    /// <summary>Writes a word's features into an utterance.</summary>
    protected virtual Utterance Extract(ReadOnlySpan<float> samples, Range word, Utterance into)
    {
        pipeline.FrontEnd.Extract(samples[word], sampleRate, into.Values!);
        return into;
    }

    /// <summary>Checks the values that the front end wrote, and adds the word's times and voicing.</summary>
    protected Utterance Complete(Utterance utterance, ReadOnlySpan<float> samples, Range speech)
    {
        ReadOnlyMemory<float> values = utterance.Values!.Memory;
        bool areFinite = values.IsEmpty || TensorPrimitives.IsFiniteAll(values.Span);
        if (values.Length % Format.Dimension != 0 || !areFinite)
        {
            throw new InvalidOperationException(
                $"The front end {pipeline.FrontEnd.Id} must write whole frames of {Format.Dimension} finite values, "
                    + "and did not."
            );
        }

        ReadOnlySpan<float> word = samples[Shorten(speech, samples.Length)];
        WordVoicing[] voicing = pipeline.Voicing is { } classifier
            ? [VoicingPattern.Measure(word, sampleRate, classifier)]
            : [];
        (int start, int length) = speech.GetOffsetAndLength(samples.Length);
        return utterance with
        {
            Features = new FeatureSequence(Format, values) { Voicing = voicing },
            Start = AudioTime.Of(start, sampleRate),
            End = AudioTime.Of(start + length, sampleRate),
        };
    }

    private Range Shorten(Range speech, int samples)
    {
        (int start, int length) = speech.GetOffsetAndLength(samples);
        int longest = (int)LongestWord.TotalSeconds * sampleRate;
        return start..(start + Math.Min(length, longest));
    }
}
