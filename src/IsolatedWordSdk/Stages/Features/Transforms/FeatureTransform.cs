using System.Buffers;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>A front end that reworks the frames of another. Transforms nest to any depth. Thread-safe.</summary>
/// <remarks>
/// A transform of your own gives the format and the arithmetic. A model then saves its source, and adapts to noise
/// through it, as with a built-in one.
/// </remarks>
public abstract record FeatureTransform : IFrontEnd
{
    /// <summary>Creates a transform of MFCCs, until <see cref="Source"/> is set.</summary>
    protected FeatureTransform() { }

    /// <summary>The front end whose frames are transformed. The default is <see cref="MfccFrontEnd"/>.</summary>
    public IFrontEnd Source
    {
        get;
        init => field = Guard.NotNull(value);
    } = new MfccFrontEnd();

    /// <inheritdoc/>
    public FeatureFormat GetFormat(int sampleRate) => GetFormat(Source.GetFormat(sampleRate));

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(int sampleRate) =>
        Source.FindProblems(sampleRate).Concat(FindProblems(Source.GetFormat(sampleRate)));

    /// <inheritdoc/>
    public void Extract(ReadOnlySpan<float> samples, int sampleRate, IBufferWriter<float> frames)
    {
        using PooledBuffer source = PooledBuffer.Rent();
        Source.Extract(samples, sampleRate, source);
        Write(new FeatureSequence(Source.GetFormat(sampleRate), source.Memory), frames);
    }

    /// <summary>Transforms frames that are already at hand. <see cref="Source"/> is not used.</summary>
    /// <exception cref="InvalidOperationException">The transform cannot work on such frames.</exception>
    public FeatureSequence Apply(FeatureSequence frames)
    {
        Problems.ThrowIfAny(FindProblems(frames.Format));
        var result = new ArrayBufferWriter<float>();
        Write(frames, result);
        return new FeatureSequence(GetFormat(frames.Format), result.WrittenMemory);
    }

    MelBands? IFrontEnd.GetBands(int sampleRate) => Source.GetBands(sampleRate);

    void IFrontEnd.ExtractFromBands(ReadOnlySpan<float> powers, int sampleRate, IBufferWriter<float> frames)
    {
        using PooledBuffer source = PooledBuffer.Rent();
        Source.ExtractFromBands(powers, sampleRate, source);
        Write(new FeatureSequence(Source.GetFormat(sampleRate), source.Memory), frames);
    }

    /// <summary>Describes the frames that it makes of such frames.</summary>
    protected abstract FeatureFormat GetFormat(FeatureFormat source);

    /// <summary>
    /// Returns a sentence for each reason why it cannot work on such frames. By default, there is none.
    /// </summary>
    protected virtual IEnumerable<string> FindProblems(FeatureFormat source) => [];

    /// <summary>Writes the result for a word of one frame or more.</summary>
    protected abstract void Transform(FeatureSequence source, IBufferWriter<float> frames);

    private void Write(FeatureSequence source, IBufferWriter<float> frames)
    {
        if (source.Count > 0)
        {
            Transform(source, frames);
        }
    }
}
