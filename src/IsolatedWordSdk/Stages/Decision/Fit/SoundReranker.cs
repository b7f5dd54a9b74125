using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Decision;

/// <summary>
/// Takes a closer look at the matcher's best few words, by their sounds alone and whatever the voice.
/// </summary>
/// <remarks>
/// A matcher favours a word that the speaker recorded over one that was only typed, even when it is the wrong one. So
/// the two kinds are ranked apart, and the sounds alone decide between their winners. The constants were chosen on
/// speech that the encoder never heard.
/// </remarks>
internal readonly ref struct SoundReranker(MeanTakes means, FeatureSequence utterance, Span<float> costs)
{
    public const int MostWords = 10;

    /// <summary>A word that costs over so many times the best is too far behind to catch up.</summary>
    private const float Reach = 1.3f;

    /// <summary>
    /// From more takes than this, a matcher that keeps them has learned all that their mean could tell.
    /// </summary>
    private const int FewTakes = 6;

    // How far the sounds count beside a matcher that has only spellings or codewords, and beside one that has takes.
    private const float ShareBesideRough = 0.5f;
    private const float ShareBesideTakes = 0.3f;

    /// <summary>Keeps a distance near 0 from deciding alone.</summary>
    private const float LeastDistance = 0.02f;

    /// <summary>A pronunciation is nobody's, so it fits even its own word a little worse than a take does.</summary>
    private const float AllowanceForSpelling = 0.88f;

    private readonly Span<float> _costs = costs;

    /// <summary>Changes the costs of so many words of each kind, and returns the best word of all.</summary>
    public FittedWord Run(int words)
    {
        FittedWord? recorded = Rank(words, isTyped: false);
        FittedWord? typed = Rank(words, isTyped: true);
        if (recorded is not { } ofRecorded || typed is not { } ofTyped)
        {
            return recorded ?? typed ?? Measure(0);
        }

        float lead = AllowanceForSpelling * DistanceOf(ofTyped) / DistanceOf(ofRecorded);
        float scale = lead * (_costs[ofRecorded.Word] + float.Epsilon) / (_costs[ofTyped.Word] + float.Epsilon);
        for (int word = 0; word < _costs.Length; word++)
        {
            if (means.IsOnlyTyped(word) && float.IsFinite(_costs[word]))
            {
                _costs[word] *= Math.Min(scale, float.MaxValue);
            }
        }

        return lead < 1 ? ofTyped : ofRecorded;
    }

    private static float DistanceOf(FittedWord word) => LeastDistance + word.Fit.Distance;

    /// <summary>A weighted geometric mean. Rounding must not break a tie between two equal words.</summary>
    private static float Blend(float first, float second, float shareOfSecond) =>
        first == second ? first : MathF.Pow(first, 1 - shareOfSecond) * MathF.Pow(second, shareOfSecond);

    /// <summary>
    /// Each rival's ratio to the matcher's best becomes a weighted geometric mean of the matcher's and the sounds'.
    /// </summary>
    private FittedWord? Rank(int words, bool isTyped)
    {
        Span<int> chosen = stackalloc int[words];
        int count = ChooseCheapest(chosen, isTyped);
        if (count == 0)
        {
            return null;
        }

        FittedWord first = Measure(chosen[0]);
        FittedWord best = first;
        float firstCost = _costs[first.Word];
        float share = isTyped || means.IsCompact ? ShareBesideRough : ShareBesideTakes;
        bool meansKnowMore = means.IsCompact || means.Words[first.Word][0].Takes <= FewTakes;
        foreach (int word in chosen[1..count])
        {
            if (!meansKnowMore || _costs[word] > Reach * firstCost)
            {
                break;
            }

            FittedWord rival = Measure(word);
            float bySounds = firstCost * (DistanceOf(rival) / DistanceOf(first));
            _costs[word] = Blend(_costs[word], bySounds, share);
            best = _costs[word] < _costs[best.Word] ? rival : best;
        }

        return best;
    }

    /// <summary>Fills in the cheapest words of one kind, cheapest first, and says how many there are.</summary>
    private int ChooseCheapest(Span<int> chosen, bool isTyped)
    {
        for (int count = 0; count < chosen.Length; count++)
        {
            float least = float.PositiveInfinity;
            for (int word = 0; word < _costs.Length; word++)
            {
                if (_costs[word] < least && means.IsOnlyTyped(word) == isTyped && !chosen[..count].Contains(word))
                {
                    least = _costs[word];
                    chosen[count] = word;
                }
            }

            if (float.IsPositiveInfinity(least))
            {
                return count;
            }
        }

        return chosen.Length;
    }

    private FittedWord Measure(int word) => new(word, means.Fit(utterance, word));
}

/// <summary>A word, and how an utterance fits it.</summary>
internal readonly record struct FittedWord(int Word, WordFit Fit);
