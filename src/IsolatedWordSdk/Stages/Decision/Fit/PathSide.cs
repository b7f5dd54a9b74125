using System.Numerics.Tensors;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Decision;

/// <summary>One of the two sequences that a path joins, in pooled memory for one <c>using</c> block.</summary>
internal readonly struct PathSide : IDisposable
{
    /// <summary>
    /// So much speech, in frames of 20 ms, is about a syllable: enough to tell, and too little to hide in.
    /// </summary>
    private const float Stretch = 8;

    /// <summary>Even a pause counts a little, so that an utterance with no speech has a mean.</summary>
    private const float LeastSpeech = 0.02f;

    private readonly int _dimension;
    private readonly Scratch _sounds;
    private readonly Scratch _speech;
    private readonly Scratch _visits;
    private readonly Scratch _costs;

    public PathSide(FeatureSequence frames, PhoneticNetwork network)
    {
        _dimension = network.Dimension;
        _sounds = new Scratch(frames.Count * _dimension);
        _speech = new Scratch(frames.Count);
        _visits = new Scratch(frames.Count);
        _costs = new Scratch(frames.Count);
        _visits.Span.Clear();
        _costs.Span.Clear();
        for (int t = 0; t < frames.Count; t++)
        {
            FrameOperations.ScaleToLength(frames[t][.._dimension], 1, _sounds.Span[(t * _dimension)..]);
            _speech.Span[t] = Math.Max(LeastSpeech, network.Prototypes.MeasureSpeech(SoundAt(t)));
        }

        TotalSpeech = TensorPrimitives.Sum(_speech.Span);
    }

    /// <summary>The encoder's directions, at a length of 1, as [frame][value].</summary>
    public ReadOnlySpan<float> Sounds => _sounds.Span;

    /// <summary>How far each frame is speech and not a pause, up to 1.</summary>
    public ReadOnlySpan<float> Speech => _speech.Span;

    public float TotalSpeech { get; }

    public ReadOnlySpan<float> SoundAt(int frame) => _sounds.Span.Slice(frame * _dimension, _dimension);

    /// <summary>Notes a cell of the path that this frame is in.</summary>
    public void Visit(int frame, float cost)
    {
        _visits.Span[frame]++;
        _costs.Span[frame] += cost;
    }

    /// <summary>Once all cells are noted: the weight that a frame gives to each of its own.</summary>
    public float WeightOfVisit(int frame) => Speech[frame] / _visits.Span[frame];

    /// <summary>The stretch of speech whose cells cost most, with their mean. A short word is one stretch.</summary>
    public (float Cost, int First, int Last) FindWorstStretch()
    {
        (float Cost, int First, int Last) worst = (-1, 0, 0);
        for (int first = 0; first < Speech.Length; first++)
        {
            float speech = 0;
            float cost = 0;
            int next = first;
            for (; next < Speech.Length && speech < Stretch; next++)
            {
                float weight = Math.Min(Speech[next], Stretch - speech);
                cost += weight * _costs.Span[next] / _visits.Span[next];
                speech = Math.Min(Stretch, speech + Speech[next]);
            }

            bool isWhole = speech >= Stretch || first == 0;
            if (isWhole && cost / speech > worst.Cost)
            {
                worst = (cost / speech, first, next - 1);
            }
        }

        return worst;
    }

    public void Dispose()
    {
        _sounds.Dispose();
        _speech.Dispose();
        _visits.Dispose();
        _costs.Dispose();
    }
}
