using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Searching;

/// <summary>A stretch of a graph's list of arcs.</summary>
internal readonly record struct Arcs(int First, int Count);

/// <summary>An HMM in one place of a graph.</summary>
/// <param name="Hmm">Its place among the graph's HMMs, or one of the kinds of pause.</param>
/// <param name="Entry">What a path has said when it leaves this, or null if that ends no word.</param>
/// <param name="Next">The junctions that follow, if it ends a word. Otherwise the nodes that do.</param>
internal readonly record struct Node(int Hmm, LexiconEntry? Entry, Arcs Next)
{
    public const int Pause = -1;

    /// <summary>A pause after a sentence that is complete, but may go on.</summary>
    public const int PauseAfterSentence = -2;

    /// <summary>A pause in which anything may be said.</summary>
    public const int Gap = -3;

    /// <summary>The same after a sentence that is complete.</summary>
    public const int GapAfterSentence = -4;

    public bool IsPause => Hmm < 0;

    public bool IsGap => Hmm <= Gap;
}

/// <summary>Where the words that end in one phone meet those that begin with another. It takes no time.</summary>
/// <param name="State">The grammar's state there.</param>
/// <param name="IsFinal">Whether a path may leave the graph.</param>
/// <param name="Next">The nodes that follow.</param>
/// <param name="Price">What a path pays to go on to them.</param>
internal readonly record struct Junction(int State, bool IsFinal, Arcs Next, float Price);

/// <summary>
/// All that a grammar allows, as a network of HMMs: phones in context, pieces of mean takes, and pauses. Immutable.
/// </summary>
internal sealed class SearchGraph
{
    public required SearchLexicon Lexicon { get; init; }

    public required Automaton Grammar { get; init; }

    public required Hmm[] Hmms { get; init; }

    /// <summary>What each HMM is the model of.</summary>
    public required Triphone[] Triphones { get; init; }

    public required Node[] Nodes { get; init; }

    public required Junction[] Junctions { get; init; }

    /// <summary>The nodes that a path may begin in.</summary>
    public required Arcs Start { get; init; }

    public required int[] Targets { private get; init; }

    public ReadOnlySpan<int> this[Arcs arcs] => Targets.AsSpan(arcs.First, arcs.Count);

    /// <summary>The grammar's state after a node that ends a word.</summary>
    public int StateAfter(int node) => Junctions[Targets[Nodes[node].Next.First]].State;
}
