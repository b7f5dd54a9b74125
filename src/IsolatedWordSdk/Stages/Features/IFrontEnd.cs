using System.Buffers;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Features;

/// <summary>Turns the audio of one word into frames of features.</summary>
public interface IFrontEnd : IStage
{
    /// <summary>Describes the frames that <see cref="Extract"/> writes at this sample rate.</summary>
    FeatureFormat GetFormat(int sampleRate);

    /// <summary>
    /// Writes the frames of mono <paramref name="samples"/>, one after another. Every value must be finite.
    /// </summary>
    void Extract(ReadOnlySpan<float> samples, int sampleRate, IBufferWriter<float> frames);

    /// <summary>Returns a sentence for each setting that cannot work at this sample rate.</summary>
    IEnumerable<string> FindProblems(int sampleRate) => [];

    /// <summary>
    /// Returns the bands whose powers are all that it needs, or null if it needs the samples, which is the default.
    /// </summary>
    /// <remarks>
    /// Noise can be added to powers, so a model then keeps its takes in that form and adapts to noise.
    /// </remarks>
    MelBands? GetBands(int sampleRate) => null;

    /// <summary>
    /// Writes what <see cref="Extract"/> would, from the powers of <see cref="GetBands"/> as [frame][band].
    /// </summary>
    void ExtractFromBands(ReadOnlySpan<float> powers, int sampleRate, IBufferWriter<float> frames) =>
        throw new InvalidOperationException(
            $"The front end {Id} cannot work from bands. Implement ExtractFromBands beside GetBands."
        );
}

/// <summary>Uses a front end on its own.</summary>
public static class FrontEndExtensions
{
    /// <summary>Computes the features of a whole clip, at the clip's own sample rate.</summary>
    /// <exception cref="InvalidOperationException">A setting cannot work at that rate.</exception>
    public static FeatureSequence Extract(this IFrontEnd frontEnd, AudioClip clip)
    {
        ArgumentNullException.ThrowIfNull(frontEnd);
        ArgumentNullException.ThrowIfNull(clip);
        Problems.ThrowIfAny(frontEnd.FindProblems(clip.SampleRate));
        var frames = new ArrayBufferWriter<float>();
        frontEnd.Extract(clip.Samples.Span, clip.SampleRate, frames);
        return new FeatureSequence(frontEnd.GetFormat(clip.SampleRate), frames.WrittenMemory);
    }
}
