using System.Collections.Immutable;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Enrollment;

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

    /// <summary>A grammar's sentences, and beside them a model's wake word and typed counter-examples.</summary>
    /// <exception cref="ArgumentException">
    /// The grammar has no word, names one that is not enrolled, or is too large.
    /// </exception>
    public SearchSpace(SearchLexicon lexicon, Grammar grammar, Model model)
    {
        ImmutableArray<string> words = model.Words;
        IEnumerable<int> counterExamples = Enumerable.Range(words.Length, model.TypedCounterExamples.Length);
        _grammar = new GrammarGraph(
            grammar,
            words,
            model.WakeWord is { } wake ? [wake, .. counterExamples] : counterExamples
        );
        SearchGraph graph = GraphCompiler.Compile(lexicon, GrammarCompiler.Compile(_grammar, words.Length));
        if (!graph.Grammar.ChoicesIn(Automaton.Start).Any(unit => unit < words.Length))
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

    /// <summary>A transcript with its meaning, and with the weights of its grammar in its score.</summary>
    public Transcript Interpret(Transcript transcript)
    {
        if (_grammar is not { HasMeanings: true })
        {
            return transcript;
        }

        Meaning meaning = _grammar.Interpret(transcript.Words);
        float weight = PathPrices.GrammarWeight * (float)meaning.LogWeight;
        return transcript with { Meaning = meaning, Score = transcript.Score + weight };
    }

    private static SearchGraph CompileWordList(SearchLexicon lexicon) =>
        GraphCompiler.Compile(lexicon, Automaton.AnyOne(lexicon.Words));
}
