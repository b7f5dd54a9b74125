namespace IsolatedWordSdk.Numerics;

/// <summary>Vectors of one length, laid out as [group][value][lane] for <see cref="PairKernel{TOperator}"/>.</summary>
/// <remarks>A vector's index is its slot. Slots never set hold zeros. Thread-safe once filled.</remarks>
internal readonly struct PackedVectors(int count, int length, Memory<float> storage)
{
    public PackedVectors(int count, int length)
        : this(count, length, Lanes.Allocate(SizeOf(count, length))) { }

    public int Count => count;

    public int Length => length;

    /// <summary>The width of a row of results: <see cref="Count"/> rounded up to whole groups.</summary>
    public int Slots => Lanes.Pad(count);

    public ReadOnlySpan<float> Values => storage.Span;

    private int GroupSize => Lanes.Count * length;

    public static int SizeOf(int count, int length) => checked(Lanes.Pad(count) * length);

    /// <summary>Packs a matrix of <paramref name="count"/> rows.</summary>
    public static PackedVectors From(int count, int length, Func<int, int, double> element)
    {
        var packed = new PackedVectors(count, length);
        float[] row = new float[length];
        for (int slot = 0; slot < count; slot++)
        {
            for (int i = 0; i < length; i++)
            {
                row[i] = (float)element(slot, i);
            }

            packed.Set(slot, row);
        }

        return packed;
    }

    public void Set(int slot, ReadOnlySpan<float> vector) =>
        Lanes.Scatter(vector[..length], GroupOf(slot), slot % Lanes.Count);

    public void Get(int slot, Span<float> vector) => Lanes.Gather(GroupOf(slot), slot % Lanes.Count, vector[..length]);

    /// <summary>A view of some whole groups.</summary>
    public PackedVectors Slice(int firstGroup, int groups) =>
        new(groups * Lanes.Count, length, storage.Slice(firstGroup * GroupSize, groups * GroupSize));

    /// <summary>The dot product of each row with each vector, as [row][slot].</summary>
    public void Multiply(ReadOnlySpan<float> rows, int rowCount, int rowStride, Span<float> results, int resultStride)
    {
        var shape = new PairShape(rowCount, rowStride, Lanes.Groups(count), GroupSize, length, resultStride);
        Lanes.Run(new PairKernel<DotProduct>(rows, Values, results, shape));
    }

    /// <summary>The cosine distance from each row to each vector, all of unit length, as [row][slot].</summary>
    public void MeasureCosineDistances(ReadOnlySpan<float> rows, Span<float> results) =>
        Fold<DotComplement>(rows, results);

    /// <summary>An operator's total for each row and each vector, as [row][slot]. The rows lie end to end.</summary>
    public void Fold<TOperator>(ReadOnlySpan<float> rows, Span<float> results)
        where TOperator : struct, IPairOperator
    {
        var shape = new PairShape(rows.Length / length, length, Lanes.Groups(count), GroupSize, length, Slots);
        Lanes.Run(new PairKernel<TOperator>(rows, Values, results, shape));
    }

    /// <summary>
    /// As <see cref="Multiply"/> on rows that lie end to end, but writes only <paramref name="width"/> results a row,
    /// with no padding.
    /// </summary>
    public void Project(ReadOnlySpan<float> rows, Span<float> results, int width, int resultStride)
    {
        int rowCount = rows.Length / length;
        using var padded = new Scratch(rowCount * Slots);
        Multiply(rows, rowCount, length, padded.Span, Slots);
        for (int row = 0; row < rowCount; row++)
        {
            padded.Span.Slice(row * Slots, width).CopyTo(results[(row * resultStride)..]);
        }
    }

    private Span<float> GroupOf(int slot) => storage.Span.Slice(slot / Lanes.Count * GroupSize, GroupSize);
}
