using System.Collections.Immutable;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Engines;

namespace IsolatedWordSdk.Evaluation;

/// <summary>Finds the answer that a label stands for, however it was capitalised and punctuated. Thread-safe.</summary>
internal sealed class Labels(IEngine engine)
{
    /// <summary>No enrolled phrase has more, since it lasts ten seconds at most.</summary>
    private const int MostTokensInWord = 100;

    private static readonly char[] Punctuation = [.. ".,;:!?\"“”„«»¿¡。、"];

    private readonly Automaton _answers = engine.Answers;
    private readonly ImmutableArray<string> _words = engine.Model.Words;
    private readonly ILookup<string, int> _exactly = IndexBy(engine.Model.Words, WordComparer.Compose);
    private readonly ILookup<string, int> _loosely = IndexBy(engine.Model.Words, Simplify);

    /// <summary>The recording, with its label as the recogniser would write it. Null if that can never be an answer.</summary>
    public Recording? AsAnswer(Recording recording)
    {
        string label = recording.Word ?? "";
        string? answer = Find(WordComparer.Compose(label), _exactly) ?? Find(Simplify(label), _loosely);
        return answer is null ? null : recording with { Word = answer };
    }

    private static ILookup<string, int> IndexBy(ImmutableArray<string> words, Func<string, string> keyOf) =>
        words.Index().ToLookup(word => keyOf(word.Item), word => word.Index);

    private static string Simplify(string text)
    {
        string[] tokens = WordComparer.Compose(text).ToUpperInvariant().Replace('_', ' ').Split((char[]?)null);
        return string.Join(' ', tokens.Select(token => token.Trim(Punctuation)).Where(token => token.Length > 0));
    }

    /// <summary>Cuts a text at its spaces into enrolled words that make an answer.</summary>
    private string? Find(string text, ILookup<string, int> words)
    {
        string[] tokens = text.Split(' ');
        HashSet<(int State, int Read)> seen = [];
        var open = new Queue<(int State, int Read, string Answer)>([(Automaton.Start, 0, "")]);
        while (text.Length > 0 && open.TryDequeue(out (int State, int Read, string Answer) way))
        {
            if (way.Read == tokens.Length && _answers.IsFinal(way.State))
            {
                return way.Answer[1..];
            }

            for (int end = way.Read + 1; end <= Math.Min(tokens.Length, way.Read + MostTokensInWord); end++)
            {
                foreach (int word in words[string.Join(' ', tokens[way.Read..end])])
                {
                    if (_answers.Follow(way.State, word) is { } next && seen.Add((next, end)))
                    {
                        open.Enqueue((next, end, $"{way.Answer} {_words[word]}"));
                    }
                }
            }
        }

        return null;
    }
}
