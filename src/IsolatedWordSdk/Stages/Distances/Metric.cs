using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Distances;

/// <summary>A distance that is a sum of kernel distances.</summary>
internal interface ICompoundDistance : IFrameDistance
{
    KernelDistance[] GetTerms();
}

/// <summary>
/// A distance bound to a frame size: the one way in which matchers, aligners and codebooks measure frames.
/// </summary>
/// <remarks>A distance that names no kernel is called pair by pair behind the same methods. Thread-safe.</remarks>
internal sealed class Metric
{
    private readonly Term[] _terms;

    public Metric(IFrameDistance distance, int dimension)
    {
        KernelDistance[] terms = distance switch
        {
            KernelDistance kernel => [kernel],
            ICompoundDistance compound => compound.GetTerms(),
            _ => [],
        };
        Distance = distance;

        // Without a kernel, a prepared frame is a copy and a 1, which tells it from the zeros of an unused slot.
        Width = terms.Length == 0 ? dimension + 1 : 0;
        _terms = new Term[terms.Length];
        for (int i = 0; i < terms.Length; i++)
        {
            _terms[i] = new Term(terms[i], Start: Width, terms[i].GetPreparedLength(dimension));
            Width += _terms[i].Length;
        }
    }

    public IFrameDistance Distance { get; }

    /// <summary>Whether it runs on kernels, in which tests and references may change places.</summary>
    public bool HasKernels => _terms.Length > 0;

    /// <summary>How many values a prepared frame has.</summary>
    public int Width { get; }

    public static float MeasureOnce(IFrameDistance distance, ReadOnlySpan<float> test, ReadOnlySpan<float> reference)
    {
        if (test.Length != reference.Length || test.IsEmpty)
        {
            throw new ArgumentException(
                $"The frames have {test.Length} and {reference.Length} values. Compare frames of one front end.",
                nameof(reference)
            );
        }

        var metric = new Metric(distance, test.Length);
        using var prepared = new Scratch(2 * metric.Width);
        metric.Prepare(test, prepared.Span, isTest: true);
        metric.Prepare(reference, prepared.Span[metric.Width..], isTest: false);
        return metric.Measure(prepared.Span[..metric.Width], prepared.Span[metric.Width..]);
    }

    /// <summary>The frames of an unknown word, prepared and in rows. The caller disposes them.</summary>
    public Scratch PrepareTests(FeatureSequence frames)
    {
        var prepared = new Scratch(frames.Count * Width);
        Prepare(frames, prepared.Span, isTest: true);
        return prepared;
    }

    public void Prepare(FeatureSequence frames, Span<float> prepared, bool isTest)
    {
        ReadOnlySpan<float> values = frames.Values.Span;
        int count = frames.Count;
        int dimension = frames.Dimension;
        for (int t = 0; t < count; t++)
        {
            Prepare(values.Slice(t * dimension, dimension), prepared[(t * Width)..], isTest);
        }
    }

    /// <summary>Prepares reference frames and packs them, frame t in slot t.</summary>
    public PackedVectors Pack(FeatureSequence references)
    {
        var packed = new PackedVectors(references.Count, Width);
        Pack(references, packed, firstSlot: 0, slotStep: 1);
        return packed;
    }

    public void Pack(FeatureSequence references, PackedVectors packed, int firstSlot, int slotStep)
    {
        using var prepared = new Scratch(Width);
        for (int t = 0; t < references.Count; t++)
        {
            Prepare(references[t], prepared.Span, isTest: false);
            packed.Set(firstSlot + t * slotStep, prepared.Span);
        }
    }

    /// <summary>The distance between two prepared frames.</summary>
    public float Measure(ReadOnlySpan<float> test, ReadOnlySpan<float> reference)
    {
        if (_terms.Length == 0)
        {
            return MeasureWithoutKernel(test[..^1], reference[..^1]);
        }

        float total = 0;
        foreach ((KernelDistance distance, int start, int length) in _terms)
        {
            ReadOnlySpan<float> a = test.Slice(start, length);
            ReadOnlySpan<float> b = reference.Slice(start, length);
            float value =
                distance.Kernel == DistanceKernel.DotProduct
                    ? TensorPrimitives.Dot(a, b)
                    : Difference(distance.Kernel, a, b);
            distance.Finish(MemoryMarshal.CreateSpan(ref value, 1));
            total += value;
        }

        return total;
    }

    /// <summary>The distance from each prepared test frame to each packed reference, as [test][slot].</summary>
    public void MeasureAll(ReadOnlySpan<float> tests, PackedVectors references, Span<float> results, int resultStride)
    {
        int rows = tests.Length / Width;
        int slots = references.Slots;
        if (_terms.Length == 0)
        {
            MeasurePairs(tests, references, results, resultStride);
            return;
        }

        MeasureTerm(0, tests, references, results, resultStride);
        for (int term = 1; term < _terms.Length; term++)
        {
            using var more = new Scratch(rows * slots);
            MeasureTerm(term, tests, references, more.Span, slots);
            for (int row = 0; row < rows; row++)
            {
                Span<float> sums = results.Slice(row * resultStride, slots);
                TensorPrimitives.Add(sums, more.Span.Slice(row * slots, slots), sums);
            }
        }
    }

    private static float Difference(DistanceKernel kernel, ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        Span<float> difference = stackalloc float[a.Length];
        TensorPrimitives.Subtract(a, b, difference);
        return kernel switch
        {
            DistanceKernel.AbsoluteSum => TensorPrimitives.SumOfMagnitudes(difference),
            DistanceKernel.SquaredSum => TensorPrimitives.SumOfSquares(difference),
            _ => Math.Abs(TensorPrimitives.MaxMagnitude(difference)),
        };
    }

    private void Prepare(ReadOnlySpan<float> frame, Span<float> prepared, bool isTest)
    {
        if (_terms.Length == 0)
        {
            frame.CopyTo(prepared);
            prepared[frame.Length] = 1;
        }

        foreach ((KernelDistance distance, int start, int length) in _terms)
        {
            if (isTest)
            {
                distance.PrepareTest(frame, prepared.Slice(start, length));
            }
            else
            {
                distance.PrepareReference(frame, prepared.Slice(start, length));
            }
        }
    }

    private void MeasureTerm(
        int term,
        ReadOnlySpan<float> tests,
        PackedVectors references,
        Span<float> results,
        int resultStride
    )
    {
        (KernelDistance distance, int start, int length) = _terms[term];
        var shape = new PairShape(
            Rows: tests.Length / Width,
            RowStride: Width,
            Groups: Lanes.Groups(references.Count),
            GroupStride: Width * Lanes.Count,
            Length: length,
            ResultStride: resultStride
        );
        if (shape.Rows == 0 || shape.Groups == 0)
        {
            return;
        }

        ReadOnlySpan<float> rows = tests[start..];
        ReadOnlySpan<float> packed = references.Values[(start * Lanes.Count)..];
        if (distance is CosineDistance)
        {
            // The default distance is finished in the kernel's registers, which saves a pass.
            Lanes.Run(new PairKernel<DotComplement>(rows, packed, results, shape));
            return;
        }

        switch (distance.Kernel)
        {
            case DistanceKernel.DotProduct:
                Lanes.Run(new PairKernel<DotProduct>(rows, packed, results, shape));
                break;
            case DistanceKernel.AbsoluteSum:
                Lanes.Run(new PairKernel<AbsoluteSum>(rows, packed, results, shape));
                break;
            case DistanceKernel.SquaredSum:
                Lanes.Run(new PairKernel<SquaredSum>(rows, packed, results, shape));
                break;
            default:
                Lanes.Run(new PairKernel<LargestDifference>(rows, packed, results, shape));
                break;
        }

        // Rows that lie end to end are finished in one call.
        int together = resultStride == references.Slots ? shape.Rows : 1;
        for (int row = 0; row < shape.Rows; row += together)
        {
            distance.Finish(results.Slice(row * resultStride, together * references.Slots));
        }
    }

    private void MeasurePairs(
        ReadOnlySpan<float> tests,
        PackedVectors references,
        Span<float> results,
        int resultStride
    )
    {
        using var reference = new Scratch(Width);
        for (int slot = 0; slot < references.Slots; slot++)
        {
            references.Get(slot, reference.Span);
            bool isUnused = reference.Span[^1] == 0;
            for (int row = 0; row < tests.Length / Width; row++)
            {
                ReadOnlySpan<float> test = tests.Slice(row * Width, Width);
                results[row * resultStride + slot] = isUnused ? 0 : Measure(test, reference.Span);
            }
        }
    }

    private float MeasureWithoutKernel(ReadOnlySpan<float> test, ReadOnlySpan<float> reference)
    {
        float distance = Distance.Measure(test, reference);
        if (!float.IsFinite(distance))
        {
            throw new InvalidOperationException(
                $"The distance {Distance.Id} returned {distance}. It must return a finite number for any two frames."
            );
        }

        return distance;
    }

    /// <summary>One of the distances that are summed, and where its values lie in a prepared frame.</summary>
    private readonly record struct Term(KernelDistance Distance, int Start, int Length);
}
