using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Quantization;

/// <summary>Which codewords a training frame may move to after a split.</summary>
public enum CodebookSearch
{
    /// <summary>Any. It gives the lower distortion.</summary>
    Full,

    /// <summary>
    /// Only the two halves of its own cell. Training and quantising take a number of comparisons logarithmic in the
    /// size.
    /// </summary>
    Tree,
}

/// <summary>How a codebook is trained, by binary splitting (Linde, Buzo and Gray; Mwangi 5.5.2). Immutable.</summary>
public sealed record CodebookDesign
{
    internal const int LargestSize = 4096;

    /// <summary>How many codewords there are, unless there are fewer different frames. The default is 16.</summary>
    public int Size
    {
        get;
        init => field = Guard.InRange(value, 1, LargestSize);
    } = 16;

    /// <summary>
    /// If set, the codebook stops doubling once its mean distortion is this low, and <see cref="Size"/> is only a
    /// limit.
    /// </summary>
    public double? TargetDistortion
    {
        get;
        init => field = Guard.InRange(value, 0, 1e30);
    }

    /// <summary>If set, there is a codeword for every so many frames, and <see cref="Size"/> is only a limit.</summary>
    /// <remarks>A word that many people have recorded then gets more codewords than one person's does.</remarks>
    public int? FramesPerCodeword
    {
        get;
        init => field = Guard.InRange(value, 1, 100_000);
    }

    /// <summary>Full or tree search. The default is full.</summary>
    public CodebookSearch Search
    {
        get;
        init => field = Guard.Defined(value);
    }

    /// <summary>
    /// Whether a codeword is the frame whose largest distance from the rest of its cell is least, instead of the
    /// centroid. The default is false.
    /// </summary>
    public bool Minimax { get; init; }

    /// <summary>The seed for the direction of each split. The default is 0.</summary>
    public int Seed { get; init; }

    /// <summary>Trains a codebook on one or more frames of any kind that the distance takes.</summary>
    /// <exception cref="InvalidOperationException">The distance cannot compare such frames.</exception>
    public Codebook Train(
        FeatureSequence frames,
        IFrameDistance distance,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(distance);
        Guard.InRange(frames.Count, 1, int.MaxValue, nameof(frames));
        Problems.ThrowIfAny(distance.FindProblems(frames.Format));
        int size = Math.Clamp(frames.Count / FramesPerCodeword ?? Size, 1, Size);
        var trainer = new CodebookTrainer(
            this with
            {
                Size = size,
            },
            new Metric(distance, frames.Dimension),
            cancellationToken
        );
        return Search == CodebookSearch.Tree
            ? trainer.GrowTree(frames)
            : trainer.Grow(frames, size, TargetDistortion).Codebook;
    }
}
