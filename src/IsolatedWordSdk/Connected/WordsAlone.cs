using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Enrollment;

namespace IsolatedWordSdk.Connected;

/// <summary>
/// Judges the words of a string as if each had been said alone, and each stretch only once. Not thread-safe.
/// </summary>
internal sealed class WordsAlone(Model model, AudioClip clip)
{
    private static readonly TimeSpan Margin = TimeSpan.FromMilliseconds(15);

    private readonly Dictionary<(TimeSpan Start, TimeSpan End), RecognitionResult> _judged = [];

    /// <summary>The confidence in a word, or null if a counter-example overrules it.</summary>
    public double? Rate(TimedWord word)
    {
        if (!_judged.TryGetValue((word.Start, word.End), out RecognitionResult? result))
        {
            result = Judge(word.Start - Margin, word.End + Margin);
            _judged[(word.Start, word.End)] = result;
        }

        Alternative own = result.Alternatives.FirstOrDefault(other => other.Word == word.Word);
        return result.IsCounterExample ? null : own.Confidence;
    }

    private RecognitionResult Judge(TimeSpan start, TimeSpan end)
    {
        AudioClip part = clip.Slice(
            start > TimeSpan.Zero ? start : TimeSpan.Zero,
            end < clip.Duration ? end : clip.Duration
        );
        using Utterance alone = model.Analyzer.Analyze(part.Samples.Span, Range.All);
        return model.Decide(alone, TimeSpan.Zero, alternatives: model.Words.Length);
    }
}
