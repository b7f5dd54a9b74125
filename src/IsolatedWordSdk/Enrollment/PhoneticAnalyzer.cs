using System.Buffers;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Enrollment;

/// <summary>Finds a word and its features in one pass of a phonetic encoder over the whole clip. Thread-safe.</summary>
internal sealed class PhoneticAnalyzer(EncoderFrontEnd frontEnd, EncoderEndpointer endpointer, int sampleRate)
{
    private const int Stride = PhoneticNetwork.BandFramesInFrame;

    /// <summary>The encoder needs about this many 10 ms frames on either side of a word to know its surroundings.</summary>
    private const int Context = 20;

    private static readonly int LongestWord = (int)(Analyzer.LongestWord / EncoderFrontEnd.Framing.Step);

    private readonly PhoneticNetwork _network = (PhoneticNetwork)frontEnd.Encoder.Network;
    private readonly BandAnalyzer _bands = EncoderFrontEnd.AnalyzerFor(sampleRate);

    /// <summary>Appends the word's features, and its powers with their context. Returns its samples, or null.</summary>
    public Range? FindWord(ReadOnlySpan<float> samples, Utterance into)
    {
        using Scratch powers = _bands.Analyze(samples);
        if (Encode(powers.Span, samples, into.Values!) is not (int first, int end))
        {
            return null;
        }

        int keptFrom = Math.Max(0, first - Context) * _bands.Bands;
        int keptTo = (Math.Min(end, first + LongestWord) + Context) * _bands.Bands;
        into.Powers!.Write(powers.Span[keptFrom..Math.Min(keptTo, powers.Span.Length)]);
        return EncoderFrontEnd.Framing.ToSamples(first, end, TimeSpan.Zero, samples.Length, sampleRate);
    }

    /// <summary>Appends the features of a word that something else has found, and its powers.</summary>
    public void Describe(ReadOnlySpan<float> word, Utterance into)
    {
        _bands.Analyze(word, into.Powers!);
        frontEnd.Extract(word, sampleRate, into.Values!);
    }

    /// <summary>The take with its <see cref="Take.InNoise"/>, from the audio of its word.</summary>
    public Take AddNoisyCopy(Take take, AudioClip word)
    {
        float[] silence = new float[Context * _bands.Step];
        float[] samples = [.. silence, .. word.Resample(sampleRate).Samples.Span, .. silence];
        using Scratch powers = _bands.Analyze(samples);
        return take with { InNoise = HearInNoise(take, powers.Span, samples) };
    }

    /// <summary>A take of another encoder's, as this one hears it. If it hears no word there, all the take is kept.</summary>
    /// <remarks>The front end must need no pitch, which bands do not hold.</remarks>
    public Take Adopt(Take take, bool withNoisyCopy)
    {
        float[] powers = take.Levels.IsEmpty ? take.Powers : take.Levels.ToPowers();
        using PhoneticFrames frames = _network.Encode(powers, _bands.Bands);
        (int first, int end) = endpointer.FindWord(powers, _bands.Bands, frames) ?? (0, powers.Length / _bands.Bands);
        using PooledBuffer values = PooledBuffer.Rent();
        frontEnd.Join(frames, FramesOf(first, end), samples: [], sampleRate, values);

        float[] silence = new float[Context * _bands.Bands];
        float[] alone = [.. silence, .. powers.AsSpan((first * _bands.Bands)..(end * _bands.Bands)), .. silence];
        int samples = (end - first - 1) * _bands.Step + EncoderFrontEnd.Framing.LengthAt(sampleRate);
        return take with
        {
            Features = ToFeatures(take, values.Span),
            InNoise = withNoisyCopy ? HearInNoise(take, alone, samples: []) : default,
            Powers = [],
            Levels = BandLevels.Of(powers),
            Seconds = (float)AudioTime.Of(samples, sampleRate).TotalSeconds,
        };
    }

    /// <summary>Whether this encoder finds a word in the band powers of another's take.</summary>
    public bool HearsSpeechIn(Take take)
    {
        using PhoneticFrames frames = _network.Encode(take.Powers, _bands.Bands);
        return endpointer.FindWord(take.Powers, _bands.Bands, frames) is not null;
    }

    /// <summary>The encoder's frames that a stretch of 10 ms frames touches.</summary>
    private static Range FramesOf(int first, int end) => (first / Stride)..((end + Stride - 1) / Stride);

    /// <summary>Appends the features of the word, and returns its 10 ms frames. Null if there is no word.</summary>
    private (int First, int End)? Encode(ReadOnlySpan<float> powers, ReadOnlySpan<float> samples, IBufferWriter<float> features)
    {
        using PhoneticFrames frames = _network.Encode(powers, _bands.Bands);
        (int First, int End)? word = endpointer.FindWord(powers, _bands.Bands, frames);
        if (word is (int first, int end))
        {
            frontEnd.Join(frames, FramesOf(first, Math.Min(end, first + LongestWord)), samples, sampleRate, features);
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
        FeatureFormat format = frontEnd.GetFormat(sampleRate) with { HasVoicing = take.Features.Format.HasVoicing };
        return new FeatureSequence(format, values.ToArray()) { Voicing = take.Features.Voicing };
    }
}
