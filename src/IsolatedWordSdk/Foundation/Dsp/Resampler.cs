using System.Buffers;
using System.Collections.Concurrent;
using System.Numerics;
using System.Numerics.Tensors;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Dsp;

/// <summary>
/// Changes the sample rate of a stream with a polyphase Kaiser-windowed sinc filter. Not thread-safe.
/// </summary>
/// <remarks>
/// The response is flat to 90% of the lower Nyquist frequency and 70 dB down from that frequency on. Positions are
/// whole numbers, so the output neither drifts nor depends on how the input is cut. The first and last samples are
/// held beyond the ends, so that a DC offset makes no click.
/// </remarks>
internal sealed class Resampler
{
    private const int ZeroCrossings = 44;
    private const int MostPhases = 1024;
    private const int MostCachedFilters = 16;
    private const int Block = 4096;

    /// <summary>Midway between 90% and 100% of the Nyquist frequency, as a share of the lower rate.</summary>
    private const double Cutoff = 0.475;

    private static readonly ConcurrentDictionary<(int Up, int Down), Filter> Filters = new();

    private readonly Filter _filter;
    private readonly float[] _history;
    private int _held;
    private long _position;
    private long _received;
    private long _produced;

    public Resampler(int fromRate, int toRate)
    {
        _filter = FilterFor(fromRate, toRate);
        _history = new float[_filter.Taps + Block];
    }

    /// <summary>Converts a whole recording.</summary>
    public static void Convert(ReadOnlySpan<float> samples, int fromRate, int toRate, IBufferWriter<float> output)
    {
        if (fromRate == toRate || samples.IsEmpty)
        {
            output.Write(samples);
            return;
        }

        Filter filter = FilterFor(fromRate, toRate);
        using var padded = new Scratch(samples.Length + filter.Taps);
        padded.Span[..filter.Lead].Fill(samples[0]);
        samples.CopyTo(padded.Span[filter.Lead..]);
        padded.Span[(filter.Lead + samples.Length)..].Fill(samples[^1]);
        filter.Apply(padded.Span, 0, (int)filter.OutputsFor(samples.Length), output);
    }

    /// <summary>Takes more input, and writes every output sample that it completes.</summary>
    public void Write(ReadOnlySpan<float> samples, IBufferWriter<float> output)
    {
        if (_filter.Up == _filter.Down)
        {
            output.Write(samples);
            return;
        }

        while (!samples.IsEmpty)
        {
            if (_received == 0)
            {
                _held = _filter.Lead;
                _history.AsSpan(0, _held).Fill(samples[0]);
            }

            int count = Math.Min(samples.Length, _history.Length - _held);
            samples[..count].CopyTo(_history.AsSpan(_held));
            samples = samples[count..];
            _held += count;
            _received += count;
            Drain(output);
        }
    }

    /// <summary>Writes the samples that wait for input which will not come, and starts afresh.</summary>
    public void Flush(IBufferWriter<float> output)
    {
        if (_received > 0)
        {
            int tail = _filter.Taps - _filter.Lead;
            _history.AsSpan(_held, tail).Fill(_history[_held - 1]);
            _held += tail;
            Drain(output);
        }

        Reset();
    }

    public void Reset()
    {
        _held = 0;
        _position = 0;
        _received = 0;
        _produced = 0;
    }

    private static Filter FilterFor(int fromRate, int toRate)
    {
        int common = (int)BigInteger.GreatestCommonDivisor(fromRate, toRate);
        if (Filters.Count > MostCachedFilters)
        {
            Filters.Clear();
        }

        return Filters.GetOrAdd((toRate / common, fromRate / common), static ratio => new Filter(ratio.Up, ratio.Down));
    }

    private void Drain(IBufferWriter<float> output)
    {
        // 1. Write every output whose taps all lie in the history, but none past the end of the input.
        long reach = (long)(_held - _filter.Taps + 1) * _filter.Up - _position;
        long withinReach = (reach + _filter.Down - 1) / _filter.Down;
        long owed = _filter.OutputsFor(_received) - _produced;
        int count = (int)Math.Clamp(withinReach, 0, owed);
        _filter.Apply(_history, _position, count, output);
        _produced += count;
        _position += (long)count * _filter.Down;

        // 2. Drop the samples that no later output needs.
        int used = (int)(_position / _filter.Up);
        _history.AsSpan(used.._held).CopyTo(_history);
        _held -= used;
        _position -= (long)used * _filter.Up;
    }

    /// <summary>One row of taps for each fraction of a sample at which an output can fall.</summary>
    private sealed class Filter
    {
        private readonly int _phases;
        private readonly float[] _taps;

        public Filter(int up, int down)
        {
            double narrowing = Math.Min(1, (double)up / down);
            Up = up;
            Down = down;
            _phases = Math.Min(up, MostPhases);
            Taps = Lanes.Pad((int)Math.Ceiling(2 * ZeroCrossings / narrowing));
            _taps = new float[_phases * Taps];
            for (int phase = 0; phase < _phases; phase++)
            {
                Span<float> row = _taps.AsSpan(phase * Taps, Taps);
                for (int i = 0; i < Taps; i++)
                {
                    double time = i - Lead - (double)phase / _phases;
                    double ideal = FirDesign.IdealLowPass(Cutoff * narrowing, time);
                    row[i] = (float)(ideal * Windows.At(WindowShape.Kaiser, 2 * time / Taps));
                }

                TensorPrimitives.Divide(row, TensorPrimitives.Sum(row), row);
            }
        }

        public int Up { get; }

        public int Down { get; }

        public int Taps { get; }

        /// <summary>How many taps lie before the output's own instant.</summary>
        public int Lead => Taps / 2 - 1;

        public long OutputsFor(long inputs) => (inputs * Up + Down - 1) / Down;

        /// <summary>
        /// Writes outputs from <paramref name="position"/> on, which counts in 1/Up of an input sample.
        /// </summary>
        public void Apply(ReadOnlySpan<float> input, long position, int count, IBufferWriter<float> output)
        {
            Span<float> results = output.GetSpan(count);
            for (int i = 0; i < count; i++)
            {
                (long start, long fraction) = Math.DivRem(position, Up);
                int phase = (int)(fraction * _phases / Up);
                results[i] = TensorPrimitives.Dot(input.Slice((int)start, Taps), _taps.AsSpan(phase * Taps, Taps));
                position += Down;
            }

            output.Advance(count);
        }
    }
}
