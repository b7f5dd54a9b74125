using System.Buffers;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Analysis;

/// <summary>Finds a word and its features in one pass of a phonetic encoder over the whole clip. Thread-safe.</summary>
internal sealed class PhoneticAnalyzer(Pipeline pipeline, int sampleRate) : Analyzer(pipeline, sampleRate)
{
    private const int Stride = PhoneticNetwork.BandFramesInFrame;

    /// <summary>
    /// The encoder needs about this many 10 ms frames on either side of a word to know its surroundings.
    /// </summary>
    private const int Context = 20;

    private static readonly int LongestFrames = (int)(LongestWord / EncoderFrontEnd.Framing.Step);

    private readonly EncoderFrontEnd _frontEnd = (EncoderFrontEnd)pipeline.FrontEnd;
    private readonly EncoderEndpointer _endpointer = pipeline.Endpointer as EncoderEndpointer ?? new();
    private readonly BandAnalyzer _bands = EncoderFrontEnd.AnalyzerFor(sampleRate);

    public PhoneticNetwork Network => (PhoneticNetwork)_frontEnd.Encoder.Network;

    public override Take AddBands(Take take, Utterance utterance) =>
        take with
        {
            Features = CoarseFrames.Round(take.Features),
            Levels = BandLevels.Of(utterance.Powers!.Span),
        };

    /// <summary>The take with its <see cref="Take.InNoise"/>, from the audio of its word.</summary>
    public Take AddNoisyCopy(Take take, AudioClip word)
    {
        float[] silence = new float[Context * _bands.Step];
        float[] samples = [.. silence, .. word.Resample(SampleRate).Samples.Span, .. silence];
        using Scratch powers = _bands.Analyze(samples);
        return take with { InNoise = HearInNoise(take, powers.Span, samples) };
    }

    /// <summary>
    /// A take of another encoder's, as this one hears it. If it hears no word there, all the take is kept.
    /// </summary>
    /// <remarks>The front end must need no pitch, which bands do not hold.</remarks>
    public Take Adopt(Take take, bool withNoisyCopy)
    {
        float[] powers = take.Levels.IsEmpty ? take.Powers : take.Levels.ToPowers();
        using PhoneticFrames frames = Network.Encode(powers, _bands.Bands);
        (int first, int end) = _endpointer.FindWord(powers, _bands.Bands, frames) ?? (0, powers.Length / _bands.Bands);
        using PooledBuffer values = PooledBuffer.Rent();
        _frontEnd.Join(frames, FramesOf(first, end), samples: [], SampleRate, values);

        float[] silence = new float[Context * _bands.Bands];
        float[] alone = [.. silence, .. powers.AsSpan((first * _bands.Bands)..(end * _bands.Bands)), .. silence];
        int samples = (end - first - 1) * _bands.Step + EncoderFrontEnd.Framing.LengthAt(SampleRate);
        return take with
        {
            Features = ToFeatures(take, values.Span),
            InNoise = withNoisyCopy ? HearInNoise(take, alone, samples: []) : default,
            Powers = [],
            Levels = BandLevels.Of(powers),
            Seconds = (float)AudioTime.Of(samples, SampleRate).TotalSeconds,
        };
    }

    /// <summary>Whether this encoder finds a word in the band powers of another's take.</summary>
    public bool HearsSpeechIn(Take take)
    {
        using PhoneticFrames frames = Network.Encode(take.Powers, _bands.Bands);
        return _endpointer.FindWord(take.Powers, _bands.Bands, frames) is not null;
    }

    /// <summary>
    /// With the encoder's own endpointer, the utterance gets the word's powers together with their context.
    /// </summary>
    protected override Utterance FindWord(ReadOnlySpan<float> samples)
    {
        if (Pipeline.Endpointer is not EncoderEndpointer)
        {
            return base.FindWord(samples);
        }

        var utterance = Utterance.Rent();
        using Scratch powers = _bands.Analyze(samples);
        if (Encode(powers.Span, samples, utterance.Values!) is not (int first, int end))
        {
            return utterance;
        }

        int keptFrom = Math.Max(0, first - Context) * _bands.Bands;
        int keptTo = (Math.Min(end, first + LongestFrames) + Context) * _bands.Bands;
        utterance.Powers!.Write(powers.Span[keptFrom..Math.Min(keptTo, powers.Span.Length)]);

        Range word = EncoderFrontEnd.Framing.ToSamples(first, end, TimeSpan.Zero, samples.Length, SampleRate);
        return Complete(utterance, samples, word);
    }

    protected override Utterance Extract(ReadOnlySpan<float> samples, Range word, Utterance into)
    {
        _bands.Analyze(samples[word], into.Powers!);
        return base.Extract(samples, word, into);
    }

    /// <summary>The encoder's frames that a stretch of 10 ms frames touches.</summary>
    private static Range FramesOf(int first, int end) => (first / Stride)..((end + Stride - 1) / Stride);

    /// <summary>Appends the features of the word, and returns its 10 ms frames. Null if there is no word.</summary>
    private (int First, int End)? Encode(
        ReadOnlySpan<float> powers,
        ReadOnlySpan<float> samples,
        IBufferWriter<float> features
    )
    {
        using PhoneticFrames frames = Network.Encode(powers, _bands.Bands);
        (int First, int End)? word = _endpointer.FindWord(powers, _bands.Bands, frames);
        if (word is (int first, int end))
        {
            _frontEnd.Join(
                frames,
                FramesOf(first, Math.Min(end, first + LongestFrames)),
                samples,
                SampleRate,
                features
            );
        }

        return word;
    }

    /// <summary>Adds noise to <paramref name="powers"/>, and finds the word again. No frames if it is lost.</summary>
    private FeatureSequence HearInNoise(Take take, Span<float> powers, ReadOnlySpan<float> samples)
    {
        EnrollmentNoise.Add(powers, _bands.Centers);
        using PooledBuffer values = PooledBuffer.Rent();
        Encode(powers, samples, values);
        return ToFeatures(take, values.Span);
    }

    private FeatureSequence ToFeatures(Take take, ReadOnlySpan<float> values)
    {
        FeatureSequence earlier = take.Features;
        FeatureFormat format = _frontEnd.GetFormat(SampleRate) with { HasVoicing = earlier.Format.HasVoicing };
        return CoarseFrames.Round(new FeatureSequence(format, values.ToArray()) { Voicing = earlier.Voicing });
    }
}
