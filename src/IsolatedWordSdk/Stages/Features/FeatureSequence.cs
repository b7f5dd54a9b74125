using IsolatedWordSdk.Core;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Features;

/// <summary>A read-only view of frames in time order.</summary>
/// <remarks>
/// A sequence handed to a stage for scoring lies in pooled memory: copy it if you need it after the call.
/// </remarks>
public readonly struct FeatureSequence
{
    /// <summary>Wraps values that lie frame after frame, without copying them.</summary>
    public FeatureSequence(FeatureFormat format, ReadOnlyMemory<float> values)
    {
        if (format.Dimension == 0 || values.Length % format.Dimension != 0)
        {
            throw new ArgumentException(
                $"{values.Length} values are not a whole number of frames of {format.Dimension}.",
                nameof(values)
            );
        }

        Format = format;
        Values = values;
        Count = values.Length / format.Dimension;
    }

    /// <summary>The kind and size of the frames.</summary>
    public FeatureFormat Format { get; }

    /// <summary>All values, frame after frame.</summary>
    public ReadOnlyMemory<float> Values { get; }

    /// <summary>How many frames there are.</summary>
    public int Count { get; }

    /// <summary>How many values a frame has.</summary>
    public int Dimension => Format.Dimension;

    /// <summary>
    /// The word's voicing, if the pipeline finds that. Frames that stand in for several takes have several.
    /// </summary>
    internal WordVoicing[] Voicing
    {
        get => field ?? [];
        init;
    }

    /// <summary>Whether a matcher made the frames up from its codewords, so that each stands for many.</summary>
    internal bool IsStandIn { get; init; }

    /// <summary>The bytes that the values came from, if they are rounded.</summary>
    internal CoarseFrames? Coarse { get; init; }

    /// <summary>One frame.</summary>
    public ReadOnlySpan<float> this[int frame] => Values.Span.Slice(frame * Dimension, Dimension);

    /// <summary>Returns a view of <paramref name="count"/> frames from <paramref name="start"/> on.</summary>
    public FeatureSequence Slice(int start, int count) =>
        new(Format, Values.Slice(start * Dimension, count * Dimension));

    /// <summary>The same frames in memory of their own.</summary>
    internal FeatureSequence Copy() => new(Format, Values.ToArray()) { Voicing = Voicing };

    /// <summary>A new sequence of at most <paramref name="most"/> frames, evenly spaced.</summary>
    internal FeatureSequence Thin(int most) => Pick(Sampling.Spread([.. Enumerable.Range(0, Count)], most));

    /// <summary>Writes the frames in the opposite order.</summary>
    internal FeatureSequence Reverse(Memory<float> memory)
    {
        for (int t = 0; t < Count; t++)
        {
            this[Count - 1 - t].CopyTo(memory.Span[(t * Dimension)..]);
        }

        return new FeatureSequence(Format, memory[..Values.Length]);
    }

    /// <summary>A new sequence of the chosen frames.</summary>
    internal FeatureSequence Pick(ReadOnlySpan<int> frames) => Pick(frames, new float[frames.Length * Dimension]);

    /// <summary>The chosen frames, copied into the given memory.</summary>
    internal FeatureSequence Pick(ReadOnlySpan<int> frames, Memory<float> memory)
    {
        ReadOnlySpan<float> source = Values.Span;
        Span<float> target = memory.Span;
        for (int i = 0; i < frames.Length; i++)
        {
            source.Slice(frames[i] * Dimension, Dimension).CopyTo(target[(i * Dimension)..]);
        }

        return new FeatureSequence(Format, memory[..(frames.Length * Dimension)]);
    }

    /// <summary>A new sequence of all the frames of <paramref name="parts"/>, of which there is at least one.</summary>
    internal static FeatureSequence Join(IReadOnlyList<FeatureSequence> parts)
    {
        float[] values = new float[parts.Sum(part => part.Values.Length)];
        int at = 0;
        foreach (FeatureSequence part in parts)
        {
            part.Values.CopyTo(values.AsMemory(at));
            at += part.Values.Length;
        }

        return new FeatureSequence(parts[0].Format, values);
    }
}
