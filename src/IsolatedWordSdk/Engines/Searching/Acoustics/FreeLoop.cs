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

    /// <summary>Silence has no last state. With this part, its row counts for nothing until the pause is put there.</summary>
    private const float NoPart = -1e9f;

    private static readonly ConditionalWeakTable<SoundTable, Scales> Measured = [];

    private readonly SoundTable _table;
    private readonly Scales _scales;
    private readonly PairStates _first;
    private readonly float[] _middle;
    private readonly PairStates _last;

    /// <summary>For each phone, the best way into its last states.</summary>
    private readonly float[] _intoLast;

    private float _pause;
    private float _latestGain;

    public FreeLoop(SoundTable table)
    {
        _table = table;
        _scales = Measured.GetOrAdd(table, Scales.Of);
        _first = new PairStates(table.Phones, table.Width, _scales.First);
        _last = new PairStates(table.Phones, table.Width, _scales.Last);
        _middle = new float[table.Phones];
        _intoLast = new float[table.Phones];
        Clear();
    }

    /// <summary>Takes a frame's products with the table, and returns what the best path's total gains by it.</summary>
    public float Advance(ReadOnlySpan<float> products)
    {
        // Each gain is taken off again with the next frame, which keeps the totals near 0.
        float offset = -_latestGain;
        _pause = Math.Max(_pause, _last.Greatest[Silence]) + _table.OfSilence.Score(products) + offset;
        AdvanceMiddle(products, offset);

        int any = _table.AnyPhone;
        SetParts(
            _first,
            products[_table.LeftRow(0)..],
            products[_table.OwnRow(0)..],
            products[_table.RightRow(0) + any]
        );
        SetParts(
            _last,
            products[_table.OwnRow(2)..],
            products[_table.RightRow(2)..],
            products[_table.LeftRow(2) + any]
        );
        _last.RowParts[Silence] = NoPart;
        Lanes.Run(new PhonePairKernel(_last, _first, _intoLast, PathPrices.FreePhone, offset));
        PutPauseBeforeEachPhone();

        float bestOfPhones = Math.Max(BestOfPhones(_first.Greatest), BestOfPhones(_middle));
        float bestLast = TensorPrimitives.Max(_last.Greatest.AsSpan(0, _table.Phones));
        _latestGain = Math.Max(_pause, Math.Max(bestOfPhones, bestLast));
        return _latestGain;
    }

    /// <summary>Starts again, in a pause.</summary>
    public void Clear()
    {
        foreach (
            Memory<float> totals in (ReadOnlySpan<Memory<float>>)
                [_first.Totals, _middle, _last.Totals, _first.Greatest, _last.Greatest]
        )
        {
            totals.Span.Fill(float.NegativeInfinity);
        }

        _pause = 0;
        _latestGain = 0;
        PutPauseBeforeEachPhone();
    }

    private static void SetParts(
        PairStates states,
        ReadOnlySpan<float> ofRows,
        ReadOnlySpan<float> ofColumns,
        float ofAll
    )
    {
        TensorPrimitives.Add(ofRows[..states.RowParts.Length], ofAll, states.RowParts);
        ofColumns[..states.ColumnParts.Length].CopyTo(states.ColumnParts);
    }

    private float BestOfPhones(float[] totals) => TensorPrimitives.Max(totals.AsSpan(1.._table.Phones));

    private void AdvanceMiddle(ReadOnlySpan<float> products, float offset)
    {
        float[] bestFirst = _first.Greatest;
        for (int phone = 1; phone < _middle.Length; phone++)
        {
            _intoLast[phone] = float.MaxNative(_middle[phone], bestFirst[phone] - PathPrices.SkippedState);
            float before = float.MaxNative(_middle[phone], bestFirst[phone]);
            _middle[phone] = before + _scales.Middle[phone].Score(products) + offset;
        }
    }

    private void PutPauseBeforeEachPhone()
    {
        Span<float> totals = _last.Totals.Span;
        for (int later = 0; later < _table.Width; later += Lanes.Count)
        {
            totals.Slice(PairStates.CellOf(Silence, later, _table.Phones), Lanes.Count).Fill(_pause);
        }
    }

    /// <summary>What turns each state's sum of products into its score.</summary>
    private sealed record Scales(Memory<float> First, Sound[] Middle, Memory<float> Last)
    {
        public static Scales Of(SoundTable table)
        {
            int any = table.AnyPhone;
            int cells = table.Phones * table.Width;
            var scales = new Scales(Lanes.Allocate(cells), new Sound[table.Phones], Lanes.Allocate(cells));
            for (int earlier = 0; earlier < table.Phones; earlier++)
            {
                scales.Middle[earlier] = table.SoundOf(any, earlier, any, state: 1);
                for (int later = 0; later < table.Phones; later++)
                {
                    int cell = PairStates.CellOf(earlier, later, table.Phones);
                    scales.First.Span[cell] = table.SoundOf(earlier, later, any, state: 0).Scale;
                    scales.Last.Span[cell] = table.SoundOf(any, earlier, later, state: 2).Scale;
                }
            }

            return scales;
        }
    }
}
