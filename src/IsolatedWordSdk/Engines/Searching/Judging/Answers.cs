namespace IsolatedWordSdk.Searching;

/// <summary>Groups the transcripts of a stretch into those that are one answer, and so are no rivals of each other.</summary>
internal static class Answers
{
    /// <summary>
    /// The answers, best first. Within one, those that sound exactly alike are in the order of their words.
    /// </summary>
    public static Transcript[][] Group(IEnumerable<Transcript> bestFirst, SearchSpace space)
    {
        IEnumerable<Transcript[]> homophones = bestFirst
            .GroupBy(transcript => string.Join(',', transcript.Units))
            .Select(alike => alike.Order(Comparer<Transcript>.Create(ByWords)).ToArray());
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

    private static int ByWords(Transcript one, Transcript other) => one.Words.SequenceCompareTo(other.Words);

    /// <summary>What an app would act on: a sentence's tags or, if it has none, its words without the weak ones.</summary>
    private static string MeaningOf(Transcript sentence, SearchSpace space)
    {
        if (space.FindTags(sentence.Words) is [_, ..] tags)
        {
            return string.Concat(tags.Select(tag => $"{{{tag.Length}}}{tag}"));
        }

        int[] strong = Array.FindAll(sentence.Words, word => !space.Lexicon.IsWeak(word));
        return string.Join(',', strong.Length > 0 ? strong : sentence.Words);
    }
}
