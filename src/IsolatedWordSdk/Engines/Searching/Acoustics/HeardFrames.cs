using System.Numerics.Tensors;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Searching;

/// <summary>
/// Encodes a stream as it arrives, each frame once, and remembers the latest frames. Not thread-safe.
/// </summary>
internal sealed class HeardFrames
{
    /// <summary>The most frames' worth of samples in one write.</summary>
    private const int FramesInBlock = 48;

    /// <summary>More than the encoder can lag behind its audio.</summary>
    private const int MostLag = 16;

    private const int Stride = PhoneticNetwork.BandFramesInFrame;

    private readonly EncoderFrontEnd _frontEnd;
    private readonly int _sampleRate;
    private readonly BandAnalyzer _bands;
    private readonly PhoneticStream _encoder;
    private readonly History _samples;
    private readonly History _bandFramePowers;
    private readonly History _features;
    private readonly History _directions;
    private readonly History _chances;

    public HeardFrames(Model model, int kept)
    {
        EncoderFrontEnd frontEnd = model.Pipeline.PhoneticFrontEnd!;
        int sampleRate = model.Analyzer.SampleRate;
        _frontEnd = frontEnd;
        _sampleRate = sampleRate;
        _bands = EncoderFrontEnd.AnalyzerFor(sampleRate);
        _encoder = new PhoneticStream((PhoneticNetwork)frontEnd.Encoder.Network);
        Format = frontEnd.GetFormat(sampleRate);

        int mostWritten = FramesInBlock + MostLag;
        _samples = new History(1, (kept + MostLag) * SamplesInFrame, LargestWrite);
        _bandFramePowers = new History(1, (kept + MostLag) * Stride, mostWritten * Stride);
        _features = new History(Format.Dimension, kept + mostWritten, largestWrite: 1);
        _directions = new History(frontEnd.Encoder.Dimension, kept, mostWritten);
        _chances = new History(1, kept, mostWritten);
        Kept = kept;
    }

    /// <summary>How many frames from before the latest write can be read.</summary>
    public int Kept { get; }

    public FeatureFormat Format { get; }

    /// <summary>The most samples that <see cref="Write"/> takes.</summary>
    public int LargestWrite => FramesInBlock * SamplesInFrame;

    /// <summary>How many frames are known.</summary>
    public long Count => _chances.End;

    private int SamplesInFrame => Stride * _bands.Step;

    /// <summary>The encoder's unit vectors for a stretch, as [frame][value].</summary>
    public ReadOnlySpan<float> DirectionsOf(FrameSpan span) => _directions[span.First, span.End];

    public float ChanceOfSpeech(long frame) => _chances[frame][0];

    public bool IsSpeech(long frame) => ChanceOfSpeech(frame) > 0.5f;

    /// <summary>How many of a stretch's frames are expected to be speech.</summary>
    public float CountSpeech(FrameSpan span) => TensorPrimitives.Sum(_chances[span.First, span.End]);

    /// <summary>The power of each 10 ms of a frame. The last frame of a stream may have only one.</summary>
    public ReadOnlySpan<float> PowersIn(long frame) =>
        _bandFramePowers[Stride * frame, Math.Min(Stride * (frame + 1), _bandFramePowers.End)];

    public float Power(long frame) => (PowersIn(frame)[0] + PowersIn(frame)[^1]) / Stride;

    public TimeSpan StartOf(FrameSpan span) => AudioTime.Of(span.First * SamplesInFrame, _sampleRate);

    public TimeSpan EndOf(FrameSpan span)
    {
        int overhang = EncoderFrontEnd.Framing.LengthAt(_sampleRate) - _bands.Step;
        return AudioTime.Of(Math.Min(span.End * SamplesInFrame + overhang, _samples.End), _sampleRate);
    }

    /// <summary>The features of a word, with its pitch. The caller disposes them.</summary>
    public Scratch CopyFeatures(FrameSpan word)
    {
        var features = new Scratch(word.Length * Format.Dimension);
        _features[word.First, word.End].CopyTo(features.Span);
        _frontEnd.AddPitch(features.Span, _samples[word.First * SamplesInFrame, _samples.End], _sampleRate);
        return features;
    }

    /// <summary>Takes the next samples, at most <see cref="LargestWrite"/>.</summary>
    public void Write(ReadOnlySpan<float> samples)
    {
        using Scratch powers = Analyze(samples);
        using var encoded = PhoneticFrames.Rent();
        _encoder.Write(powers.Span, _bands.Bands, encoded);
        Remember(encoded);
    }

    /// <summary>Takes the last samples, and adds all frames. <see cref="Clear"/> must come before more.</summary>
    public void Finish(ReadOnlySpan<float> samples)
    {
        using Scratch powers = Analyze(samples);
        using var encoded = PhoneticFrames.Rent();
        _encoder.Finish(powers.Span, _bands.Bands, encoded);
        Remember(encoded);
    }

    public void Clear()
    {
        _encoder.Reset();
        _samples.Clear();
        _bandFramePowers.Clear();
        _features.Clear();
        _directions.Clear();
        _chances.Clear();
    }

    /// <summary>Keeps the samples, and returns the band powers that they complete. The caller disposes those.</summary>
    private Scratch Analyze(ReadOnlySpan<float> samples)
    {
        _samples.Write(samples);
        Scratch powers = _bands.Analyze(_samples[_bandFramePowers.End * _bands.Step, _samples.End]);
        Span<float> totals = stackalloc float[powers.Span.Length / _bands.Bands];
        for (int t = 0; t < totals.Length; t++)
        {
            totals[t] = TensorPrimitives.Sum(powers.Span.Slice(t * _bands.Bands, _bands.Bands));
        }

        _bandFramePowers.Write(totals);
        return powers;
    }

    private void Remember(PhoneticFrames encoded)
    {
        Span<float> features = stackalloc float[Format.Dimension];
        for (int t = 0; t < encoded.Count; t++)
        {
            _frontEnd.Join(encoded, t, features);
            _features.Write(features);
        }

        _directions.Write(encoded.Directions.Span);
        _chances.Write(encoded.SpeechChances.Span);
    }
}
