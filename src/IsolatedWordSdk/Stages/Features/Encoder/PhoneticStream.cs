using System.Buffers;
using System.Numerics.Tensors;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>
/// Runs a <see cref="PhoneticNetwork"/> on audio as it arrives, and computes each frame once. Not thread-safe.
/// </summary>
/// <remarks>
/// Each layer keeps only the frames that it still needs, so memory is fixed. Before the first frame and after the last,
/// every layer sees zeros, as in training. The frames do not depend on how the audio is cut into chunks.
/// </remarks>
internal sealed class PhoneticStream
{
    /// <summary>This many frames go through the layers together: enough to pay for loading the weights.</summary>
    private const int MostFramesInPass = 64;

    private readonly PhoneticInput _input = new();
    private readonly Stage[] _stages;
    private readonly int _dimension;

    public PhoneticStream(PhoneticNetwork network)
    {
        _dimension = network.Dimension;
        _stages = [.. network.Layers.Select(layer => new Stage(layer, MostFramesInPass + network.FramesAhead))];
        for (int index = 0; index < _stages.Length; index++)
        {
            if (_stages[index].Shortcut is { } shortcut)
            {
                int blockStart = index + 1 - _stages[index].Layer.BlockLength;
                _stages[blockStart].ShortcutsFed.Add(shortcut);
            }
        }

        Reset();
    }

    /// <summary>Takes the next powers, as [frame][band], and appends the frames that are now known.</summary>
    public void Write(ReadOnlySpan<float> powers, int bands, PhoneticFrames output)
    {
        if (Take(powers, bands, output) > 0)
        {
            Pass(output, isEnd: false);
        }
    }

    /// <summary>Takes the last powers, if any, appends all frames that are left, and starts afresh.</summary>
    /// <remarks>A short clip thus goes through the weights once.</remarks>
    public void Finish(ReadOnlySpan<float> powers, int bands, PhoneticFrames output)
    {
        Take(powers, bands, output);
        if (_input.Finish())
        {
            _stages[0].Take(_input.Frame);
        }

        Pass(output, isEnd: true);
        Reset();
    }

    /// <summary>Forgets all audio so far.</summary>
    public void Reset()
    {
        _input.Reset();
        foreach (Stage stage in _stages)
        {
            stage.Reset();
        }
    }

    /// <summary>Makes a pass whenever one is full, and returns how many frames then wait for the next.</summary>
    private int Take(ReadOnlySpan<float> powers, int bands, PhoneticFrames output)
    {
        int waiting = 0;
        for (int at = 0; at < powers.Length; at += bands)
        {
            if (_input.Add(powers.Slice(at, bands)))
            {
                _stages[0].Take(_input.Frame);
                waiting++;
            }

            if (waiting == MostFramesInPass)
            {
                Pass(output, isEnd: false);
                waiting = 0;
            }
        }

        return waiting;
    }

    /// <summary>Each layer computes all that it can, and hands it on.</summary>
    private void Pass(PhoneticFrames output, bool isEnd)
    {
        for (int index = 0; index < _stages.Length - 1; index++)
        {
            using Scratch values = _stages[index].Advance(isEnd);
            if (_stages[index].Shortcut is null)
            {
                Elementwise.Rectify(values.Span);
            }

            _stages[index + 1].Take(values.Span);
        }

        using Scratch outputs = _stages[^1].Advance(isEnd);
        int size = _stages[^1].Layer.Output.Size;
        for (int at = 0; at < outputs.Span.Length; at += size)
        {
            Append(outputs.Span.Slice(at, size), output);
        }
    }

    private void Append(Span<float> frame, PhoneticFrames output)
    {
        Span<float> direction = frame[.._dimension];
        FrameOperations.ScaleToLength(direction, 1, direction);
        output.Directions.Write(direction);
        output.Cepstra.Write(frame[_dimension..^1]);

        float logOdds = frame[^1];
        output.SpeechChances.Write(stackalloc[] { 1 / (1 + MathF.Exp(-logOdds)) });
    }

    /// <summary>
    /// A layer with the frames that wait for it. At most <paramref name="mostFrames"/> come in one pass.
    /// </summary>
    private sealed class Stage(Convolution layer, int mostFrames)
    {
        private readonly FrameQueue _inputs = new(layer.Input.Size, layer.Earlier + mostFrames + layer.Later);

        public Convolution Layer => layer;

        /// <summary>
        /// If the layer ends a residual block: the block's inputs that have yet to be added to its output.
        /// </summary>
        public FrameQueue? Shortcut { get; } = layer.BlockLength > 0 ? new(layer.Output.Size, mostFrames) : null;

        /// <summary>The shortcuts of the blocks that begin with this layer.</summary>
        public List<FrameQueue> ShortcutsFed { get; } = [];

        public void Take(ReadOnlySpan<float> frames)
        {
            _inputs.Append(frames);
            foreach (FrameQueue shortcut in ShortcutsFed)
            {
                shortcut.Append(frames);
            }
        }

        /// <summary>The frames whose context has arrived. The caller disposes them.</summary>
        public Scratch Advance(bool isEnd)
        {
            if (isEnd)
            {
                _inputs.AppendZeros(layer.Later);
            }

            int frames = Math.Max(0, _inputs.Count - layer.Earlier - layer.Later);
            var outputs = new Scratch(frames * layer.Output.Size);
            layer.Apply(_inputs.Values, outputs.Span);
            _inputs.Drop(frames);
            if (Shortcut is not null)
            {
                TensorPrimitives.Add(outputs.Span, Shortcut.Values[..outputs.Span.Length], outputs.Span);
                Shortcut.Drop(frames);
            }

            return outputs;
        }

        public void Reset()
        {
            Shortcut?.Clear();
            _inputs.Clear();
            _inputs.AppendZeros(layer.Earlier);
        }
    }
}
