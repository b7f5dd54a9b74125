using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Searching;

/// <summary>What a decoder needs of one frame.</summary>
internal readonly ref struct FrameScores
{
    /// <summary>The frame's products with the vectors that sounds are made of.</summary>
    public required ReadOnlySpan<float> Products { get; init; }

    /// <summary>What is added to the score of every sound.</summary>
    public required float Offset { get; init; }

    /// <summary>The score of a pause, which has the offset already.</summary>
    public required float Pause { get; init; }

    /// <summary>The score of leaving it to the free loop as other speech, which has the offset already.</summary>
    public float OtherSpeech { get; init; }

    /// <summary>The chance that nobody speaks in it.</summary>
    public float Quiet { get; init; }

    public FrameScores Plus(float more) =>
        this with
        {
            Offset = Offset + more,
            Pause = Pause + more,
            OtherSpeech = OtherSpeech + more,
        };
}

/// <summary>Scores the frames of a stream against the free loop, which thus scores 0 in each. Not thread-safe.</summary>
internal sealed class FrameScorer(HeardFrames frames, SoundTable table)
{
    /// <summary>So many frames are multiplied together, which loads each vector once for all of them.</summary>
    private const int Block = 8;

    private readonly FreeLoop _loop = new(table);
    private readonly History _loopScores = new(frameSize: 1, frames.Kept, largestWrite: 1);
    private PackedVectors _takeVectors;
    private float[] _products = new float[Block * table.Vectors.Slots];
    private FrameSpan _multiplied;

    /// <summary>
    /// How many frames have been scored. Later ones may be known, by the luck of the chunking, but never count.
    /// </summary>
    public long Now => _loopScores.End;

    public HeardFrames Frames => frames;

    public SoundTable Table => table;

    private int ProductsOfFrame => table.Vectors.Slots + _takeVectors.Slots;

    public FrameScores this[long frame]
    {
        get
        {
            ReadOnlySpan<float> products = ProductsOf(frame);
            float offset = -LoopScoreOf(frame);
            float silence = Math.Clamp(table.OfSilence.Score(products) + offset, -PathPrices.NoisyPause, 0);
            return new FrameScores
            {
                Products = products,
                Offset = offset,
                Pause = silence + OtherSpeechScoreOf(frame),
                OtherSpeech = OtherSpeechScoreOf(frame),
                Quiet = 1 - frames.ChanceOfSpeech(frame),
            };
        }
    }

    /// <summary>What the free loop's best path gained in a frame.</summary>
    public float LoopScoreOf(long frame) => _loopScores[frame][0];

    /// <summary>The score of leaving a frame outside any command.</summary>
    public float OtherSpeechScoreOf(long frame) => -PathPrices.OtherSpeech * frames.ChanceOfSpeech(frame);

    /// <summary>Sets the unit vectors of recorded words, whose products follow the table's.</summary>
    public void Use(PackedVectors takeVectors)
    {
        _takeVectors = takeVectors;
        _multiplied = default;
        if (_products.Length < Block * ProductsOfFrame)
        {
            _products = new float[Block * ProductsOfFrame];
        }
    }

    /// <summary>Scores the next frame, if there is one.</summary>
    public bool TryAdvance()
    {
        if (Now == frames.Count)
        {
            return false;
        }

        _loopScores.Write(stackalloc[] { _loop.Advance(ProductsOf(Now)) });
        return true;
    }

    public void Clear()
    {
        _loop.Clear();
        _loopScores.Clear();
        _multiplied = default;
    }

    private ReadOnlySpan<float> ProductsOf(long frame)
    {
        if (frame < _multiplied.First || frame >= _multiplied.End)
        {
            Multiply(new FrameSpan(frame, Math.Min(frame + Block, frames.Count)));
        }

        return _products.AsSpan((int)(frame - _multiplied.First) * ProductsOfFrame, ProductsOfFrame);
    }

    private void Multiply(FrameSpan block)
    {
        ReadOnlySpan<float> directions = frames.DirectionsOf(block);
        int dimension = table.Vectors.Length;
        table.Vectors.Multiply(directions, block.Length, dimension, _products, ProductsOfFrame);
        if (_takeVectors.Count > 0)
        {
            Span<float> ofTakes = _products.AsSpan(table.Vectors.Slots);
            _takeVectors.Multiply(directions, block.Length, dimension, ofTakes, ProductsOfFrame);
        }

        _multiplied = block;
    }
}
