using IsolatedWordSdk.Decision;

namespace IsolatedWordSdk.Searching;

/// <summary>One sound of a path, as it was heard.</summary>
/// <param name="Sound">What it is, and how it scores against the free loop.</param>
/// <param name="SpeechFrames">How many of its frames are speech.</param>
/// <param name="LoopScore">The free loop's score in those.</param>
/// <param name="Substitute">The other phone that would fit best in its place. Null unless it is a phone.</param>
internal readonly record struct HeardSound(PathSound Sound, float SpeechFrames, float LoopScore, Substitute? Substitute);

/// <summary>What the sounds of a path say about it. Immutable.</summary>
/// <param name="sounds">The path.</param>
/// <param name="choices">For each word, the logarithm of how many the grammar offered in its place.</param>
/// <param name="ownTakes">For each word, its <see cref="PathFit.OwnTakes"/> if the matcher has scored it.</param>
internal sealed class PathEvidence(HeardSound[] sounds, float[] choices, float?[] ownTakes)
{
    /// <summary>A phone may be passed in so few frames.</summary>
    private const int FewestFrames = 2;

    /// <summary>A right sound loses up to about this much in a frame, so a stretch is bad only as far as it loses more.</summary>
    private const float UsualLoss = 1;

    public HeardSound[] Sounds => sounds;

    public PathFit Fit => field ??= Measure(sounds, choices.Sum(), ownTakes.Min() ?? 0);

    /// <summary>The phone whose substitute gains most or, if there are only takes, the piece that scores least.</summary>
    public HeardSound Worst =>
        sounds.Where(each => each.Sound.Triphone is not null).MaxBy(each => each.Substitute?.Gain ?? -each.Sound.Score);

    public PathFit FitOfWord(int place) =>
        Measure(Array.FindAll(sounds, each => each.Sound.Place == place), choices[place], ownTakes[place] ?? 0);

    private static PathFit Measure(HeardSound[] path, float choices, float ownTakes)
    {
        HeardSound[] spoken = Array.FindAll(path, each => each.Sound.Triphone is not null);
        float speechFrames = Math.Max(1, spoken.Sum(each => each.SpeechFrames));
        float[] gains = [.. spoken.Select(each => each.Substitute?.Gain).OfType<float>().OrderDescending()];
        return new PathFit
        {
            Sounds = spoken.Length,
            SpeechFrames = speechFrames,
            Lead = path.Sum(each => each.Sound.Score),
            LeadOfSounds = spoken.Average(each => each.Sound.Score / each.Sound.Span.Length),
            Clarity = spoken.Sum(each => each.LoopScore) / speechFrames / SoundTable.Sharpness,
            Hurried = spoken.Average(each => each.Sound.Span.Length <= FewestFrames ? 1f : 0),
            WorstStretch = MeasureWorstStretch(path),
            WorstSound = gains.FirstOrDefault(),
            UsualSound = gains.Skip(1).DefaultIfEmpty().Average(),
            Choices = choices,
            Recorded = 1 - (float)gains.Length / spoken.Length,
            OwnTakes = ownTakes,
        };
    }

    /// <summary>The greatest sum of losses in a row, by Kadane's method.</summary>
    private static float MeasureWorstStretch(HeardSound[] path)
    {
        float worst = 0;
        float endingHere = 0;
        foreach (HeardSound each in path)
        {
            endingHere = Math.Max(0, endingHere - each.Sound.Score - UsualLoss * each.SpeechFrames);
            worst = Math.Max(worst, endingHere);
        }

        return worst;
    }
}
