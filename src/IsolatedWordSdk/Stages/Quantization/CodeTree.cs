using System.Runtime.InteropServices;

namespace IsolatedWordSdk.Quantization;

/// <summary>A fork of a tree-searched codebook.</summary>
/// <param name="pair">A codebook of two, whose nearer codeword chooses the branch.</param>
internal sealed class CodeTree(Codebook pair)
{
    public Branch[] Branches { get; } = new Branch[2];

    public (int Leaf, float Distance) Descend(ReadOnlySpan<float> test)
    {
        int side = 0;
        float distance = 0;
        pair.FindNearest(test, MemoryMarshal.CreateSpan(ref side, 1), MemoryMarshal.CreateSpan(ref distance, 1));
        Branch branch = Branches[side];
        return branch.Fork is null ? (branch.Leaf, distance) : branch.Fork.Descend(test);
    }

    /// <summary>Another fork, or if there is none the index of a codeword.</summary>
    internal record struct Branch(CodeTree? Fork, int Leaf);
}
