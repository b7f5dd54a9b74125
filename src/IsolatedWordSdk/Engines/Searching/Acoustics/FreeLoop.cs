using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Searching;

/// <summary>
/// Follows the best string of any phones through a stream: the model of all speech, in any language. Not thread-safe.
/// </summary>
/// <remarks>
/// A phone's first state knows the phone before it, and its last state the one after. The other neighbours are
/// averaged. So those two states lie in matrices of [earlier phone][later phone], and a path steps from a cell of the
/// last states to the same cell of the first. The row of silence holds a pause, before each phone that may end it.
/// </remarks>
internal sealed class FreeLoop
{
    private const int Silence = SoundTable.Silence;

    private static readonly ConditionalWeakTable<SoundTable, Scales> Measured = [];

    private readonly SoundTable _table;
    private readonly Scales _scales;
    private readonly float[] _first;
    private readonly float[] _middle;
    private readonly float[] _last;

    // For each phone: its best first state, and the best way into its last ones.
    private readonly float[] _bestFirst;
    private readonly float[] _intoLast;

    /// <summary>For each phone, the best last state that comes before it.</summary>
    private readonly float[] _bestLast;
    private readonly float[] _zeros;

    private float _pause;
    private float _latestGain;

    public FreeLoop(SoundTable table)
    {
        _table = table;
        _scales = Measured.GetOrAdd(table, Scales.Of);
        _first = new float[table.Phones * table.Width];
        _last = new float[_first.Length];
        _middle = new float[table.Width];
        _bestFirst = new float[table.Width];
        _intoLast = new float[table.Width];
        _bestLast = new float[table.Width];
        _zeros = new float[table.Width];
        Clear();
    }

    /// <summary>Takes a frame's products with the table, and returns what the best path's total gains by it.</summary>
    public float Advance(ReadOnlySpan<float> products)
    {
        // Each gain is taken off again with the next frame, which keeps the totals near 0.
        float offset = -_latestGain;
        _pause = Math.Max(_pause, _bestLast[Silence]) + _table.OfSilence.Score(products) + offset;
        AdvanceMiddle(products, offset);

        Array.Fill(_bestFirst, float.NegativeInfinity);
        Array.Fill(_bestLast, float.NegativeInfinity);
        for (int phone = 0; phone < _table.Phones; phone++)
        {
            AdvanceFirstAfter(phone, products, offset);
            AdvanceLastOf(phone, products, offset);
        }

        float bestOfPhones = Math.Max(BestOfPhones(_bestFirst), BestOfPhones(_middle));
        float bestLast = TensorPrimitives.Max<float>(_bestLast.AsSpan(0, _table.Phones));
        _latestGain = Math.Max(_pause, Math.Max(bestOfPhones, bestLast));
        return _latestGain;
    }

    /// <summary>Starts again, in a pause.</summary>
    public void Clear()
    {
        foreach (float[] totals in (ReadOnlySpan<float[]>)[_first, _middle, _last, _bestFirst, _bestLast])
        {
            Array.Fill(totals, float.NegativeInfinity);
        }

        _pause = 0;
        _latestGain = 0;
        RowOf(_last, Silence).Fill(_pause);
    }

    private float BestOfPhones(float[] totals) => TensorPrimitives.Max<float>(totals.AsSpan(1.._table.Phones));

    private void AdvanceMiddle(ReadOnlySpan<float> products, float offset)
    {
        for (int phone = 1; phone < _table.Phones; phone++)
        {
            _intoLast[phone] = Math.Max(_middle[phone], _bestFirst[phone] - PathPrices.SkippedState);
            float before = Math.Max(_middle[phone], _bestFirst[phone]);
            _middle[phone] = before + _scales.Middle[phone].Score(products) + offset;
        }
    }

    private void AdvanceFirstAfter(int phone, ReadOnlySpan<float> products, float offset) =>
        Lanes.Run(
            new PairStateKernel
            {
                Totals = RowOf(_first, phone),
                Entries = RowOf(_last, phone),
                EntryOffset = -PathPrices.FreePhone,
                Parts = products[_table.OwnRow(0)..],
                CommonPart = products[_table.LeftRow(0) + phone] + products[_table.RightRow(0) + _table.AnyPhone],
                Scales = RowOf(_scales.First, phone),
                Offset = offset,
                Greatest = _bestFirst,
            }
        );

    private void AdvanceLastOf(int phone, ReadOnlySpan<float> products, float offset)
    {
        if (phone == Silence)
        {
            RowOf(_last, Silence).Fill(_pause);
            return;
        }

        Lanes.Run(
            new PairStateKernel
            {
                Totals = RowOf(_last, phone),
                Entries = _zeros,
                EntryOffset = _intoLast[phone],
                Parts = products[_table.RightRow(2)..],
                CommonPart = products[_table.OwnRow(2) + phone] + products[_table.LeftRow(2) + _table.AnyPhone],
                Scales = RowOf(_scales.Last, phone),
                Offset = offset,
                Greatest = _bestLast,
            }
        );
    }

    private Span<float> RowOf(float[] matrix, int phone) => matrix.AsSpan(phone * _table.Width, _table.Width);

    /// <summary>What turns each state's sum of products into its score.</summary>
    private sealed record Scales(float[] First, Sound[] Middle, float[] Last)
    {
        public static Scales Of(SoundTable table)
        {
            int any = table.AnyPhone;
            int cells = table.Phones * table.Width;
            var scales = new Scales(new float[cells], new Sound[table.Phones], new float[cells]);
            for (int earlier = 0; earlier < table.Phones; earlier++)
            {
                scales.Middle[earlier] = table.SoundOf(any, earlier, any, state: 1);
                for (int later = 0; later < table.Phones; later++)
                {
                    int cell = earlier * table.Width + later;
                    scales.First[cell] = table.SoundOf(earlier, later, any, state: 0).Scale;
                    scales.Last[cell] = table.SoundOf(any, earlier, later, state: 2).Scale;
                }
            }

            return scales;
        }
    }
}
