using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>Frames of a phonetic encoder at a signed byte a value, as a model keeps them. Immutable.</summary>
/// <remarks>Such a frame has a length of about 1, so rounding moves a cosine by less than 0.001.</remarks>
internal sealed class CoarseFrames
{
    /// <summary>The size of a step, unless a value would then not fit in a byte.</summary>
    private const float FinestStep = 1 / 64f;

    private readonly sbyte[] _steps;
    private readonly float _step;

    private CoarseFrames(FeatureFormat format, sbyte[] steps, float step)
    {
        Format = format;
        _steps = steps;
        _step = step;
    }

    public FeatureFormat Format { get; }

    /// <summary>How many values there are.</summary>
    public int Length => _steps.Length;

    /// <summary>Each value as a number of steps.</summary>
    public ReadOnlySpan<sbyte> Steps => _steps;

    /// <summary>The frames with each value rounded to a step. They remember their bytes.</summary>
    public static FeatureSequence Round(FeatureSequence frames) =>
        frames.Count == 0 ? frames : Of(frames).Expand() with { Voicing = frames.Voicing };

    public static FeatureSequence Read(ModelReader reader, FeatureFormat format, int mostFrames, int leastFrames = 1)
    {
        sbyte[] steps = MemoryMarshal.Cast<byte, sbyte>(reader.ReadBytes()).ToArray();
        (int frames, int leftOver) = Math.DivRem(steps.Length, format.Dimension);
        bool hasRightLength = leftOver == 0 && frames >= leastFrames && frames <= mostFrames;
        ModelReader.Require(hasRightLength, "an array has the wrong length");

        float step = reader.ReadFloats(width: 1, mostRows: 1)[0];
        ModelReader.Require(
            step >= FinestStep && ModelWriter.AreInRange([step * sbyte.MaxValue]),
            "a step is out of range"
        );
        return new CoarseFrames(format, steps, step).Expand();
    }

    /// <summary>Writes frames that <see cref="Round"/> or <see cref="Read"/> gave, and loses nothing.</summary>
    public static void Write(FeatureSequence frames, ModelWriter writer)
    {
        CoarseFrames coarse = Of(frames);
        writer.WriteBytes(MemoryMarshal.AsBytes<sbyte>(coarse._steps));
        writer.Write([coarse._step]);
    }

    /// <summary>The frames in memory of their own.</summary>
    public FeatureSequence Expand() => Expand(new float[Length]);

    /// <summary>The frames in the given memory.</summary>
    public FeatureSequence Expand(Memory<float> memory)
    {
        Lanes.Run(new WidenKernel(_steps, _step, memory.Span));
        return new FeatureSequence(Format, memory[..Length]) { Coarse = this };
    }

    private static CoarseFrames Of(FeatureSequence frames)
    {
        if (frames.Coarse is { } known)
        {
            return known;
        }

        ReadOnlySpan<float> values = frames.Values.Span;
        float largest = values.IsEmpty ? 0 : Math.Abs(TensorPrimitives.MaxMagnitude(values));
        float step = Math.Max(FinestStep, largest / sbyte.MaxValue);
        sbyte[] steps = new sbyte[values.Length];
        for (int i = 0; i < steps.Length; i++)
        {
            steps[i] = (sbyte)MathF.Round(values[i] / step);
        }

        return new CoarseFrames(frames.Format, steps, step);
    }
}
