using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Searching;

namespace IsolatedWordSdk.Connected;

/// <summary>Reads strings as the sentences of a grammar are read: by a path through phones and mean takes.</summary>
internal sealed class SearchingStringReader(Model model, SearchLexicon lexicon, Grammar? grammar, int alternatives)
    : IStringReader
{
    private readonly SearchSpace _space = new(lexicon, grammar ?? Grammar.AnyWord.Repeat(least: 1, most: null), model);

    /// <summary>Whether the fitted rule judges the strings, and not a custom one.</summary>
    public bool IsFitted => model.Acceptance.Rule is FittedDecision or CalibratedDecision;

    /// <summary>Whether a model has a phonetic encoder, and words. An inventory of phones has a profile for each take.</summary>
    public static bool CanRead(Model model) =>
        model is { Pipeline.PhoneticFrontEnd: not null, Pipeline.Voicing: null, Takes: [[{ Profile: null }, ..], ..] };

    public StringReading Read(AudioClip clip)
    {
        var search = new StringSearch(model, _space, clip);
        if (!search.HasSpeech || search.Read(alternatives) is not { } found || !IsOfWords(found.Transcripts[0]))
        {
            return StringReading.None;
        }

        TimedWord WithTimes(PathWord word) =>
            new(model.Words[word.Word], word.Span.First * PhoneticNetwork.Step, word.Span.End * PhoneticNetwork.Step);

        // Of readings that are one answer the first listed wins, so none may be said to cost less than it.
        float bestScore = found.Transcripts[0].Score;
        WordString ToString(Transcript transcript) =>
            new([.. transcript.Path.Select(WithTimes)], Cost: -Math.Min(bestScore, transcript.Score));

        IEnumerable<WordString> strings = found
            .Transcripts.Where(IsOfWords)
            .Select(ToString)
            .OrderBy(each => each.Cost);
        return new StringReading([.. strings], search.RateWords(found), IsFitted);
    }

    /// <summary>The confidence in each word of a string that a decoder has found, against all other speech.</summary>
    public double?[] Verify(AudioClip clip, int[] words)
    {
        var search = new StringSearch(model, _space, clip);
        return search.Verify(words) is { } found ? search.RateWords(found) : Array.ConvertAll(words, _ => (double?)0);
    }

    /// <summary>The only other kind of transcript is a typed counter-example.</summary>
    private bool IsOfWords(Transcript transcript) => transcript.Words[0] < model.Words.Length;
}
