using System.Numerics.Tensors;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Searching;

/// <summary>Cuts mean takes into HMMs of three states, so that they lie in a graph as phones do.</summary>
internal sealed class TakePieces
{
    private const int States = PhonePrototypes.States;

    /// <summary>A piece lasts two frames or more, so a take may be said twice as fast, and as slowly as one likes.</summary>
    private const int FramesInPiece = 4;

    /// <summary>With more frames than this in all, the states share the codewords of the vocabulary's outlines.</summary>
    private const int MostOwnFrames = 5000;

    private readonly SoundTable _table;
    private readonly PhonePrototypes _prototypes;
    private readonly List<float[]> _vectors = [];
    private readonly Dictionary<Hmm, int> _places = [];

    /// <param name="means">The mean takes.</param>
    /// <param name="table">The phones' vectors, which those of the takes follow.</param>
    /// <param name="hasPronunciation">
    /// Whether a word's phones are known. If a compact model has lost them, their typical frames serve as a take.
    /// </param>
    public TakePieces(MeanTakes means, SoundTable table, Func<int, bool> hasPronunciation)
    {
        _table = table;
        _prototypes = means.Network.Prototypes;

        FeatureSequence[] TrimmedTakes(MeanTake[] own, int word) =>
            [
                .. own.Where(mean => mean.Takes > 0 || !hasPronunciation(word))
                    .Select(mean => _prototypes.Trim(mean.Frames)),
            ];

        FeatureSequence[][] takes = [.. means.Words.Select(TrimmedTakes)];
        Func<FeatureSequence, int> findVector = AddVector;
        if (means.Outlines is { } outlines && takes.Sum(own => own.Sum(take => take.Count)) > MostOwnFrames)
        {
            FeatureSequence codewords = outlines.CodewordFrames;
            _vectors.AddRange(Enumerable.Range(0, codewords.Count).Select(t => DirectionOf(codewords.Slice(t, 1))));
            findVector = outlines.FindCodeword;
        }

        Words = Array.ConvertAll(takes, own => Array.ConvertAll(own, take => Cut(take, findVector)));
        Vectors = PackedVectors.From(_vectors.Count, _prototypes.Dimension, (slot, i) => _vectors[slot][i]);
    }

    /// <summary>For each word and take, its pieces by their places among <see cref="Hmms"/>.</summary>
    public int[][][] Words { get; }

    public List<Hmm> Hmms { get; } = [];

    /// <summary>The unit vectors of the states.</summary>
    public PackedVectors Vectors { get; }

    private int[] Cut(FeatureSequence take, Func<FeatureSequence, int> findVector)
    {
        int pieces = Math.Max(1, (take.Count + FramesInPiece / 2) / FramesInPiece);

        Sound SoundOf(int state)
        {
            int first = state * take.Count / (States * pieces);
            int end = Math.Max(first + 1, (state + 1) * take.Count / (States * pieces));
            return _table.SoundOfExtra(findVector(take.Slice(first, end - first)));
        }

        Hmm PieceAt(int piece) =>
            new(SoundOf(States * piece), SoundOf(States * piece + 1), SoundOf(States * piece + 2));

        return [.. Enumerable.Range(0, pieces).Select(PieceAt).Select(PlaceOf)];
    }

    private int PlaceOf(Hmm piece)
    {
        if (_places.TryAdd(piece, Hmms.Count))
        {
            Hmms.Add(piece);
        }

        return _places[piece];
    }

    private int AddVector(FeatureSequence frames)
    {
        _vectors.Add(DirectionOf(frames));
        return _vectors.Count - 1;
    }

    /// <summary>The mean of the encoder's directions in some frames, at a length of 1.</summary>
    private float[] DirectionOf(FeatureSequence frames)
    {
        float[] sum = new float[_prototypes.Dimension];
        for (int t = 0; t < frames.Count; t++)
        {
            TensorPrimitives.Add(sum, frames[t][..sum.Length], sum);
        }

        FrameOperations.ScaleToLength(sum, 1, sum);
        return sum;
    }
}
