using System.Collections.Immutable;
using System.Numerics.Tensors;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Numerics;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Decision;

/// <summary>A mean take as a string of codewords, one for every two frames.</summary>
internal readonly record struct Outline(int Word, int[] Codewords);

/// <summary>The outlines of a large vocabulary's mean takes. Immutable and thread-safe.</summary>
/// <remarks>
/// A frame is measured against the codewords once, however many words there are. A grid then has a quarter of the
/// cells, and each is a look-up in place of a dot product.
/// </remarks>
internal sealed class Outlines
{
    /// <summary>How many frames a codeword stands for.</summary>
    public const int Stride = 2;

    private const int Codewords = 512;
    private const int FramesForCodeword = 16;

    private static readonly Dtw Aligner = new();

    private readonly Codebook _codebook;
    private readonly CodewordLaneBank _bank;

    private Outlines(Codebook codebook, ImmutableArray<MeanTake[]> words, int shortlisted)
    {
        _codebook = codebook;
        Shortlisted = shortlisted;
        Words = words.Length;
        Kinds =
        [
            .. Enumerable.Range(0, Words).GroupBy(word => words[word][0].Takes == 0).Select(kind => kind.ToArray()),
        ];

        Outline[] OfWord(int word) =>
            Array.ConvertAll(words[word], mean => new Outline(word, [.. codebook.Quantize(Shorten(mean.Frames))]));

        All = [.. Parallelism.Map(words.Length, OfWord).SelectMany(own => own)];
        _bank = new CodewordLaneBank(Aligner, Array.ConvertAll(All, outline => outline.Codewords));
    }

    public Outline[] All { get; }

    public FeatureSequence CodewordFrames => _codebook.Codewords;

    public int Words { get; }

    /// <summary>The words that were recorded, and those that were only typed. Neither list is empty.</summary>
    public int[][] Kinds { get; }

    /// <summary>How many words of a kind go on to the matcher.</summary>
    public int Shortlisted { get; }

    public static Outlines Train(ImmutableArray<MeanTake[]> words, int shortlisted, CancellationToken cancellationToken)
    {
        FeatureSequence all = FeatureSequence.Join([
            .. words.SelectMany(own => own).Select(mean => Shorten(mean.Frames)),
        ]);
        FeatureSequence sample = all.Thin(FramesForCodeword * Codewords);
        Codebook trained = new CodebookDesign { Size = Codewords }.Train(
            sample,
            FrameDistances.Cosine,
            cancellationToken
        );
        return Draw(CoarseFrames.Round(trained.Codewords), words, shortlisted);
    }

    public static Outlines Read(ModelReader reader, ImmutableArray<MeanTake[]> words, int shortlisted) =>
        Draw(reader.ReadCoarseFrames(words[0][0].Frames.Format), words, shortlisted);

    /// <summary>Writes the codebook. The outlines follow from it and the means.</summary>
    public void Write(ModelWriter writer) => CoarseFrames.Write(_codebook.Codewords, writer);

    /// <summary>The outlines of other means, in the same codewords.</summary>
    public Outlines Redraw(ImmutableArray<MeanTake[]> words) => new(_codebook, words, Shortlisted);

    /// <summary>The codeword that is nearest to a stride of frames, or to its first if there are more.</summary>
    public int FindCodeword(FeatureSequence frames) => _codebook.Quantize(Shorten(frames))[0];

    /// <summary>The distance from each stride of some frames to each codeword. The caller disposes it.</summary>
    private DistanceTable Tabulate(FeatureSequence frames)
    {
        using var strides = new Scratch(frames.Values.Length);
        return _codebook.Tabulate(Shorten(frames, strides.Memory));
    }

    /// <summary>Writes the cost of each word's nearest outline.</summary>
    public void Measure(FeatureSequence utterance, Span<float> costs)
    {
        using DistanceTable table = Tabulate(utterance);
        using var everything = new Flags(All.Length, true);
        using var ofOutlines = new Scratch(All.Length);
        _bank.Align(table, everything.Span, ofOutlines.Span);

        costs.Fill(float.PositiveInfinity);
        ReadOnlySpan<float> measured = ofOutlines.Span;
        for (int index = 0; index < All.Length; index++)
        {
            int word = All[index].Word;
            costs[word] = float.MinNative(costs[word], measured[index]);
        }
    }

    private static Outlines Draw(FeatureSequence codewords, ImmutableArray<MeanTake[]> words, int shortlisted)
    {
        var metric = new Metric(FrameDistances.Cosine, codewords.Dimension);
        return new Outlines(new Codebook(codewords, metric), words, shortlisted);
    }

    private static FeatureSequence Shorten(FeatureSequence frames) => Shorten(frames, new float[frames.Values.Length]);

    /// <summary>The sum of each stride's frames, of which only the direction counts.</summary>
    private static FeatureSequence Shorten(FeatureSequence frames, Memory<float> memory)
    {
        int strides = (frames.Count + Stride - 1) / Stride;
        Memory<float> sums = memory[..(strides * frames.Dimension)];
        sums.Span.Clear();
        for (int t = 0; t < frames.Count; t++)
        {
            Span<float> sum = sums.Span.Slice(t / Stride * frames.Dimension, frames.Dimension);
            TensorPrimitives.Add(sum, frames[t], sum);
        }

        return new FeatureSequence(frames.Format, sums);
    }
}
