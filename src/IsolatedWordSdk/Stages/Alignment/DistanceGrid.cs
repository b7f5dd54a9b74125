using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Alignment;

/// <summary>
/// The distance from each test frame (a row) to each reference frame (a column), computed when first asked for.
/// </summary>
/// <remarks>Not thread-safe.</remarks>
public sealed class DistanceGrid
{
    private readonly Metric? _metric;
    private readonly ReadOnlyMemory<float> _tests;
    private readonly ReadOnlyMemory<float> _references;
    private readonly float[] _cells;

    /// <summary>Creates the grid of two sequences from one front end.</summary>
    /// <exception cref="InvalidOperationException">The distance cannot compare such frames.</exception>
    public DistanceGrid(FeatureSequence test, FeatureSequence reference, IFrameDistance distance)
        : this(test.Count, reference.Count, Unknown(test.Count, reference.Count))
    {
        ArgumentNullException.ThrowIfNull(distance);
        if (test.Dimension != reference.Dimension)
        {
            throw new ArgumentException(
                $"The frames have {test.Dimension} and {reference.Dimension} values. "
                    + "Compare sequences of one front end.",
                nameof(reference)
            );
        }

        Problems.ThrowIfAny(distance.FindProblems(test.Format));
        _metric = new Metric(distance, test.Dimension);
        float[] tests = new float[Rows * _metric.Width];
        float[] references = new float[Columns * _metric.Width];
        _metric.Prepare(test, tests, isTest: true);
        _metric.Prepare(reference, references, isTest: false);
        _tests = tests;
        _references = references;
    }

    /// <summary>
    /// The grid of frames that are already prepared, with <paramref name="cells"/> as its working memory.
    /// </summary>
    internal DistanceGrid(Metric metric, ReadOnlyMemory<float> tests, ReadOnlyMemory<float> references, float[] cells)
        : this(tests.Length / metric.Width, references.Length / metric.Width, cells)
    {
        _metric = metric;
        _tests = tests;
        _references = references;
        cells.AsSpan(0, Rows * Columns).Fill(float.NaN);
    }

    /// <summary>A grid whose distances are known, as [row][column].</summary>
    internal DistanceGrid(int rows, int columns, float[] cells)
    {
        Rows = rows;
        Columns = columns;
        _cells = cells;
    }

    /// <summary>How many test frames there are.</summary>
    public int Rows { get; }

    /// <summary>How many reference frames there are.</summary>
    public int Columns { get; }

    /// <summary>How many distances have been computed so far.</summary>
    public int DistancesComputed { get; private set; }

    /// <summary>The distance between two frames.</summary>
    public float this[int row, int column]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)Rows, nameof(row));
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)column, (uint)Columns, nameof(column));
            ref float cell = ref _cells[row * Columns + column];
            if (float.IsNaN(cell) && _metric is { Width: int width })
            {
                cell = _metric.Measure(
                    _tests.Span.Slice(row * width, width),
                    _references.Span.Slice(column * width, width)
                );
                DistancesComputed++;
            }

            return cell;
        }
    }

    /// <summary>Every distance, as [row][column], computed together on the kernels.</summary>
    internal ReadOnlyMemory<float> ComputeAll()
    {
        if (_metric is { Width: int width } && DistancesComputed < Rows * Columns)
        {
            using var storage = new Scratch(PackedVectors.SizeOf(Columns, width));
            storage.Span.Clear();
            var packed = new PackedVectors(Columns, width, storage.Memory);
            for (int column = 0; column < Columns; column++)
            {
                packed.Set(column, _references.Span[(column * width)..]);
            }

            using var padded = new Scratch(Rows * packed.Slots);
            _metric.MeasureAll(_tests.Span, packed, padded.Span, packed.Slots);
            for (int row = 0; row < Rows; row++)
            {
                padded.Span.Slice(row * packed.Slots, Columns).CopyTo(_cells.AsSpan(row * Columns));
            }

            DistancesComputed = Rows * Columns;
        }

        return _cells.AsMemory(0, Rows * Columns);
    }

    private static float[] Unknown(int rows, int columns)
    {
        float[] cells = new float[checked(rows * columns)];
        Array.Fill(cells, float.NaN);
        return cells;
    }
}
