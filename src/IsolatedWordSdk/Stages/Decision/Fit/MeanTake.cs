using System.Numerics.Tensors;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Decision;

/// <summary>
/// Takes of a word, aligned and averaged: what the search looks for, and a fit is measured on. Immutable.
/// </summary>
internal sealed class MeanTake
{
    private const int MostTakes = 24;
    private const int MostWaysOfSaying = 3;
    private const int Passes = 2;

    /// <summary>Takes that lie further apart than this are different words, enrolled under one name.</summary>
    private const float MostDistance = 0.62f;

    private readonly StoredFrames _frames;
    private readonly Lazy<PackedVectors> _directions;

    /// <summary>Most of a large typed vocabulary is never fitted, so its frames wait as bytes.</summary>
    private MeanTake(FeatureSequence frames, int takes)
    {
        _frames = new StoredFrames(frames);
        _directions = new(PackDirections);
        Takes = takes;
        Frames = takes > 0 ? frames : default;
    }

    /// <summary>Means of unit vectors. The better the takes agree on a frame, the nearer to 1 is its length.</summary>
    public FeatureSequence Frames => Takes > 0 ? field : _frames.Restore();

    /// <summary>The frames at a length of 1.</summary>
    public PackedVectors Directions => _directions.Value;

    /// <summary>How many takes it is the mean of, or 0 if it is how a pronunciation typically sounds.</summary>
    public int Takes { get; }

    /// <summary>A mean for each way in which the takes say their word. There is nearly always one.</summary>
    public static IEnumerable<MeanTake> Of(IReadOnlyList<FeatureSequence> takes)
    {
        FeatureSequence[] left = [.. takes.Spread(MostTakes).OrderBy(take => take.Count)];
        for (int way = 1; left.Length > 0; way++)
        {
            MeanTake mean = Average([left[left.Length / 2]], guide: null);
            ILookup<bool, FeatureSequence> isNear = left.ToLookup(take =>
                way == MostWaysOfSaying || mean.DistanceTo(take) < MostDistance
            );
            FeatureSequence[] near = isNear.Contains(true) ? [.. isNear[true]] : left;
            for (int pass = 0; pass < Passes && near.Length > 1; pass++)
            {
                mean = Average(near, mean);
            }

            left = near.Length < left.Length ? [.. isNear[false]] : [];
            yield return new MeanTake(CoarseFrames.Round(mean.Frames), mean.Takes);
        }
    }

    public static MeanTake OfSpelling(FeatureSequence typical) => new(typical, takes: 0);

    /// <summary>A mean of frames that were cut from other means, of at least so many takes.</summary>
    public static MeanTake Join(IReadOnlyList<FeatureSequence> parts, int takes) =>
        new(FeatureSequence.Join(parts), takes);

    public static MeanTake Read(ModelReader reader, FeatureFormat format) =>
        new(reader.ReadCoarseFrames(format), reader.ReadInt(0, MostTakes));

    public void Write(ModelWriter writer)
    {
        CoarseFrames.Write(Frames, writer);
        writer.Write(Takes);
    }

    /// <summary>Each take gives each of the guide's frames the direction of those that are aligned with it.</summary>
    private static MeanTake Average(FeatureSequence[] takes, MeanTake? guide)
    {
        guide ??= new MeanTake(takes[0], takes: 1);
        int size = guide.Frames.Dimension;
        float[] means = new float[guide.Frames.Values.Length];
        foreach (FeatureSequence take in takes)
        {
            using Scratch units = FrameOperations.ToUnitVectors(take);
            using var path = new CosinePath(units.Span, guide.Directions);
            float[] sums = new float[means.Length];
            foreach (FramePair pair in path.Pairs)
            {
                Span<float> sum = sums.AsSpan(pair.Reference * size, size);
                TensorPrimitives.Add(sum, units.Span.Slice(pair.Test * size, size), sum);
            }

            using Scratch directions = FrameOperations.ToUnitVectors(new FeatureSequence(take.Format, sums));
            TensorPrimitives.MultiplyAdd(directions.Span, 1f / takes.Length, means, means);
        }

        return new MeanTake(new FeatureSequence(guide.Frames.Format, means), takes.Length);
    }

    private float DistanceTo(FeatureSequence take)
    {
        using Scratch units = FrameOperations.ToUnitVectors(take);
        using var path = new CosinePath(units.Span, Directions);
        return path.Cost;
    }

    private PackedVectors PackDirections()
    {
        FeatureSequence frames = Frames;
        var directions = new PackedVectors(frames.Count, frames.Dimension);
        using Scratch units = FrameOperations.ToUnitVectors(frames);
        for (int t = 0; t < frames.Count; t++)
        {
            directions.Set(t, units.Span[(t * frames.Dimension)..]);
        }

        return directions;
    }
}
