using System.Collections.Immutable;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Searching;

/// <summary>What may be said, ready to be searched: any one word, or a grammar's sentences. Immutable and thread-safe.</summary>
internal sealed class SearchSpace
{
    private readonly GrammarGraph? _grammar;
    private readonly Lazy<SearchGraph> _graph;
    private readonly Lazy<SearchGraph> _typedGraph;

    /// <summary>Any one word. A model may be loaded only to be changed, so this is compiled on first use.</summary>
    public SearchSpace(Lazy<SearchLexicon> lexicon)
    {
        _graph = new(() => CompileWordList(lexicon.Value));
        _typedGraph = new(() => lexicon.Value.HasTakes ? CompileWordList(lexicon.Value.WithoutTakes()) : Graph);
    }

    /// <exception cref="ArgumentException">
    /// The grammar has no word, names one that is not enrolled, or is too large.
    /// </exception>
    public SearchSpace(SearchLexicon lexicon, Grammar grammar, ImmutableArray<string> words)
    {
        _grammar = new GrammarGraph(grammar, words);
        SearchGraph graph = GraphCompiler.Compile(lexicon, GrammarCompiler.Compile(_grammar, words.Length));
        if (graph.Start.Count == 0)
        {
            throw new ArgumentException("The grammar allows no word. Give it at least one.", nameof(grammar));
        }

        _graph = _typedGraph = new(graph);
    }

    public SearchGraph Graph => _graph.Value;

    /// <summary>The graph of a list of words without their takes.</summary>
    public SearchGraph TypedGraph => _typedGraph.Value;

    public SearchLexicon Lexicon => Graph.Lexicon;

    public bool HasSentences => _grammar is not null;

    public ImmutableArray<string> FindTags(IReadOnlyList<int> words) => _grammar?.FindTags(words) ?? [];

    /// <summary>Whether a text is one of the words or sentences, with spaces between its words.</summary>
    public bool Allows(string text, ImmutableArray<string> words)
    {
        if (!HasSentences)
        {
            return words.Contains(text, WordComparer.Instance);
        }

        Automaton grammar = Graph.Grammar;
        HashSet<(int State, string Unsaid)> seen = [];
        var open = new Stack<(int State, string Unsaid)>([(Automaton.Start, $"{WordComparer.Compose(text)} ")]);
        while (open.TryPop(out (int State, string Unsaid) place))
        {
            if (place.Unsaid.Length == 0 && grammar.IsFinal(place.State))
            {
                return true;
            }

            foreach (int word in seen.Add(place) ? grammar.ChoicesIn(place.State) : [])
            {
                string said = $"{WordComparer.Compose(words[word])} ";
                if (place.Unsaid.StartsWith(said, StringComparison.Ordinal))
                {
                    open.Push((grammar.Follow(place.State, word)!.Value, place.Unsaid[said.Length..]));
                }
            }
        }

        return false;
    }

    private static SearchGraph CompileWordList(SearchLexicon lexicon) =>
        GraphCompiler.Compile(lexicon, Automaton.AnyOne(lexicon.Words));
}
