using System.Numerics.Tensors;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Endpointing;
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

    /// <summary>What makes the band powers that the model keeps its takes as, or null if it keeps features.</summary>
    public BandAnalyzer? Bands { get; } = pipeline.RetrainsInNoise ? ((ISpectralFrontEnd)pipeline.FrontEnd).GetAnalyzer(sampleRate) : null;

    /// <summary>What runs the front end if its encoder is phonetic, or null.</summary>
    public PhoneticAnalyzer? Phonetic { get; } = pipeline.PhoneticFrontEnd is { } frontEnd
        ? new PhoneticAnalyzer(frontEnd, pipeline.Endpointer as EncoderEndpointer ?? new(), sampleRate)
        : null;

    /// <summary>Finds and analyses the word. With a <paramref name="tolerance"/>, a telephone band or a greater share of noise becomes its conditions.</summary>
    public Utterance Analyze(ReadOnlySpan<float> samples, int rate, float? tolerance = null)
    {
        using PooledBuffer converted = PooledBuffer.Rent();
        if (rate != sampleRate)
        {
            Resampler.Convert(samples, rate, sampleRate, converted);
            samples = converted.Span;
        }

        if (Phonetic is not null && pipeline.Endpointer is EncoderEndpointer)
        {
            var utterance = Utterance.Rent();
            return Phonetic.FindWord(samples, utterance) is { } word ? Complete(utterance, samples, word) : utterance;
        }

        return !samples.IsEmpty && pipeline.Endpointer.FindSpeech(samples, sampleRate) is { } speech ? Analyze(samples, speech, tolerance) : default;
    }

    /// <summary>Analyses a word that is already found, in audio at the model's rate.</summary>
    public Utterance Analyze(ReadOnlySpan<float> samples, Range speech, float? tolerance)
    {
        var utterance = Utterance.Rent();
        ReadOnlySpan<float> word = Shorten(samples[speech]);
        if (Phonetic is not null)
        {
            Phonetic.Describe(word, utterance);
        }
        else if (Bands is not null)
        {
            int start = speech.Start.GetOffset(samples.Length);
            utterance = MeasureBands(samples, start, start + word.Length, tolerance, utterance);
            ((ISpectralFrontEnd)pipeline.FrontEnd).Transform(utterance.Powers!.Span, sampleRate, utterance.Values!);
        }
        else
        {
            pipeline.FrontEnd.Extract(word, sampleRate, utterance.Values!);
        }

        return Complete(utterance, samples, speech);
    }

    /// <summary>The features of a take that is kept as band powers.</summary>
    public FeatureSequence ToFeatures(ReadOnlySpan<float> powers, ReadOnlyMemory<float> voicing)
    {
        using PooledBuffer values = PooledBuffer.Rent();
        ((ISpectralFrontEnd)pipeline.FrontEnd).Transform(powers, sampleRate, values);
        return new FeatureSequence(Format, values.Span.ToArray()) { Voicing = voicing };
    }

    /// <summary>A clip that is cut tight gets the margin of silence that other clips have, so that their edges look alike.</summary>
    private static void Pad(PooledBuffer powers, int bands, bool before, bool after)
    {
        int length = powers.Length, margin = length == 0 ? 0 : (Conditions.UsualMarginFrames - 1) * bands, lead = before ? margin : 0, added = lead + (after ? margin : 0);
        float silence = length == 0 ? 0 : 1e-5f * TensorPrimitives.Max<float>(powers.Span);
        powers.GetSpan(added)[..added].Fill(silence);
        powers.Advance(added);
        powers.Span[..length].CopyTo(powers.Span[lead..]);
        powers.Span[..lead].Fill(silence);
    }

    private ReadOnlySpan<float> Shorten(ReadOnlySpan<float> speech) =>
        speech[..Math.Min(speech.Length, (int)LongestWord.TotalSeconds * sampleRate)];

    /// <summary>Checks the values that the front end wrote, and adds the word's times and voicing.</summary>
    private Utterance Complete(Utterance utterance, ReadOnlySpan<float> samples, Range speech)
    {
        ReadOnlyMemory<float> values = utterance.Values!.Memory;
        if (values.Length % Format.Dimension != 0 || (values.Length > 0 && !TensorPrimitives.IsFiniteAll(values.Span)))
        {
            throw new InvalidOperationException($"The front end {pipeline.FrontEnd.Id} must write whole frames of {Format.Dimension} finite values, and did not.");
        }

        float[]? voicing = pipeline.Voicing is { } classifier
            ? VoicingPattern.Of(Shorten(samples[speech]), sampleRate, classifier).Encoded
            : null;
        (int start, int length) = speech.GetOffsetAndLength(samples.Length);
        return utterance with
        {
            Features = new FeatureSequence(Format, values) { Voicing = voicing },
            Start = AudioTime.Of(start, sampleRate),
            End = AudioTime.Of(start + length, sampleRate),
        };
    }

    private Utterance MeasureBands(ReadOnlySpan<float> samples, int start, int end, float? tolerance, Utterance utterance)
    {
        (BandAnalyzer bands, PooledBuffer powers) = (Bands!, utterance.Powers!);
        Span<float> noise = stackalloc float[bands.Bands];
        bands.Analyze(samples[Math.Max(0, start - sampleRate / 2)..start], powers);
        bands.Analyze(samples[end..Math.Min(samples.Length, end + sampleRate / 2)], powers);
        float noiseLevel = Background.Measure(powers.Span, noise) ? TensorPrimitives.Sum(noise) : 0;

        powers.Clear();
        bands.Analyze(samples[start..end], powers);
        float speechLevel = Conditions.SpeechLevel(powers.Span, bands.Bands, noiseLevel), share = noiseLevel / speechLevel;
        Conditions conditions = share > tolerance ? Conditions.OfNoise(noise, speechLevel) : default;
        conditions = conditions with { IsTelephone = tolerance is not null && Conditions.LacksTreble(samples[start..end], sampleRate, powers.Span, bands.Centers) };
        if (conditions.IsNoisy)
        {
            int margin = (Conditions.MarginFrames - Conditions.UsualMarginFrames) * bands.Step;
            powers.Clear();
            bands.Analyze(samples[Math.Max(0, start - margin)..Math.Min(samples.Length, end + margin)], powers);
        }
        else
        {
            Pad(powers, bands.Bands, before: start == 0, after: end == samples.Length);
        }

        conditions.Conform(powers.Span, noise, speechLevel, bands.Centers);
        return utterance with { Conditions = conditions, Noise = share };
    }
}

/// <summary>The features and times of a word, in pooled memory for one <c>using</c> block.</summary>
internal readonly record struct Utterance(PooledBuffer? Values, PooledBuffer? Powers) : IDisposable
{
    public FeatureSequence Features { get; init; }

    public TimeSpan Start { get; init; }

    public TimeSpan End { get; init; }

    public Conditions Conditions { get; init; }

    /// <summary>The noise around the word as a share of its power, or 0 if that is not known.</summary>
    public float Noise { get; init; }

    public bool HasSpeech => Features.Count > 0;

    public bool IsTooLong => End - Start > Analyzer.LongestWord;

    public static Utterance Rent() => new(PooledBuffer.Rent(), PooledBuffer.Rent());

    public void Dispose()
    {
        Values?.Dispose();
        Powers?.Dispose();
    }
}
