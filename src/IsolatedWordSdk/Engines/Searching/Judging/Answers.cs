using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Searching;

/// <summary>Groups the transcripts of a stretch into those that are one answer, and so are no rivals of each other.</summary>
internal static class Answers
{
    /// <summary>
    /// The transcripts, best first. Those that sound exactly alike lie together: a counter-example first, then by their
    /// weights, and then in the order in which their words were listed.
    /// </summary>
    /// <param name="transcripts">In any order.</param>
    /// <param name="words">How many words there are. Any later unit is a counter-example.</param>
    public static Transcript[] Order(IEnumerable<Transcript> transcripts, int words)
    {
        IEnumerable<Transcript> InOrder(IEnumerable<Transcript> homophones) =>
            homophones
                .OrderByDescending(transcript => transcript.Words[0] >= words)
                .ThenByDescending(transcript => transcript.Meaning.LogWeight)
                .ThenBy(transcript => transcript, Comparer<Transcript>.Create(ByWords));

        return [.. transcripts.OrderByDescending(transcript => transcript.Score).GroupBy(SoundOf).SelectMany(InOrder)];
    }

    /// <summary>The answers among transcripts that are in order: homophones, and sentences that mean the same.</summary>
    public static Transcript[][] Group(IEnumerable<Transcript> ordered, SearchSpace space)
    {
        IEnumerable<Transcript[]> homophones = ordered.GroupBy(SoundOf).Select(alike => alike.ToArray());
        if (!space.HasSentences)
        {
            return [.. homophones];
        }

        return
        [
            .. homophones
                .GroupBy(alike => MeaningOf(alike[0], space))
                .Select(synonyms => synonyms.SelectMany(alike => alike).ToArray()),
        ];
    }

    private static string SoundOf(Transcript transcript) => string.Join(',', transcript.Units);

    private static int ByWords(Transcript one, Transcript other) => one.Words.SequenceCompareTo(other.Words);

    /// <summary>What an app would act on: a sentence's slots, and its tags or else its words.</summary>
    private static string MeaningOf(Transcript sentence, SearchSpace space)
    {
        Meaning meaning = sentence.Meaning;
        IEnumerable<string> slots = meaning.Slots.SelectMany(slot => new[] { slot.Key, slot.Value });
        string stated = string.Concat(slots.Concat(meaning.Tags).Select(text => $"{{{text.Length}}}{text}"));
        return meaning.IsStated ? stated : $"{stated} {string.Join(',', ListTerms(sentence, space))}";
    }

    /// <summary>A sentence's words without the weak ones, and with each number's value in place of its words.</summary>
    private static IEnumerable<string> ListTerms(Transcript sentence, SearchSpace space)
    {
        bool hasStrongWord = !sentence.Words.All(space.Lexicon.IsWeak);
        foreach ((int place, int word) in sentence.Words.Index())
        {
            SaidNumber number = sentence.Meaning.Numbers.FirstOrDefault(each =>
                each.First <= place && place < each.End
            );
            if (number.End > 0)
            {
                if (place == number.First)
                {
                    yield return $"#{number.Value}";
                }
            }
            else if (!hasStrongWord || !space.Lexicon.IsWeak(word))
            {
                yield return $"{word}";
            }
        }
    }
}
