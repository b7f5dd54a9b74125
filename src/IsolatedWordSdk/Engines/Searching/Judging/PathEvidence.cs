using IsolatedWordSdk.Decision;

namespace IsolatedWordSdk.Searching;

/// <summary>One sound of a path, as it was heard.</summary>
/// <param name="Sound">What it is, and how it scores against the free loop.</param>
/// <param name="SpeechFrames">How many of its frames are speech.</param>
/// <param name="LoopScore">The free loop's score in those.</param>
/// <param name="Substitute">The other phone that would fit best in its place. Null unless it is a phone.</param>
internal readonly record struct HeardSound(PathSound Sound, float SpeechFrames, float LoopScore, Substitute? Substitute)
{
    /// <summary>The free loop may also move a sound's edges, so its lead tells less than a substitute's does.</summary>
    private const float WeightOfLoop = 0.5f;

    public bool IsPause => Sound.Triphone is null;

    /// <summary>How far its substitute and the free loop lead it, over the root of its frames.</summary>
    public float Doubt => ((Substitute?.Gain ?? 0) - WeightOfLoop * Sound.Score) / MathF.Sqrt(Sound.Span.Length);
}

/// <summary>What the sounds of a path say about it. Immutable.</summary>
/// <param name="sounds">The path.</param>
/// <param name="choices">For each word, the logarithm of how many the grammar offered in its place.</param>
/// <param name="ownTakes">For each word, its <see cref="PathFit.OwnTakes"/> if the matcher has scored it.</param>
internal sealed class PathEvidence(HeardSound[] sounds, float[] choices, float?[] ownTakes)
{
    /// <summary>A right sound loses up to about this much in a frame, so only a greater loss counts.</summary>
    private const float UsualLoss = 1;

    public HeardSound[] Sounds => sounds;

    public PathFit Fit => field ??= Measure(sounds, ownTakes.Min());

    /// <summary>The sound that is most in doubt.</summary>
    public HeardSound Worst => sounds.Where(each => !each.IsPause).MaxBy(each => each.Doubt);

    /// <summary>The fit as it would be if all the words sounded as well as one of them does.</summary>
    public PathFit FitOfWord(int place) =>
        Measure(Array.FindAll(sounds, each => each.Sound.Place == place), ownTakes[place]) with
        {
            Sounds = Fit.Sounds,
        };

    private PathFit Measure(HeardSound[] path, float? besideOwnTakes)
    {
        HeardSound[] spoken = Array.FindAll(path, each => !each.IsPause);
        HeardSound[] worstFirst = [.. spoken.OrderByDescending(each => each.Doubt)];
        HeardSound[] rest = worstFirst[1..];
        float speechFrames = CountSpeech(spoken);
        return new PathFit
        {
            Sounds = spoken.Length,
            Recorded = spoken.Average(each => each.Substitute is null ? 1f : 0),
            NotSpeech = 1 - speechFrames / CountFrames(spoken),
            Lead = SumScores(path) / speechFrames,
            LeadOfRest = SumScores(rest) / CountSpeech(rest),
            Clarity = spoken.Sum(each => each.LoopScore) / speechFrames / SoundTable.Sharpness,
            WorstWord = spoken.GroupBy(each => each.Sound.Place).Min(ScoreOverRootOfFrames),
            WorstStretch = MeasureWorstStretch(path),
            WorstSound = worstFirst[0].Doubt,
            NextWorstSound = rest is [var next, ..] ? next.Doubt : 0,
            LossAtEnds = LossOf(spoken[0]) + LossOf(spoken[^1]),
            FirstChoices = choices[0],
            LaterChoices = choices[1..].Sum(),
            OwnTakes = besideOwnTakes ?? 0,
        };
    }

    private static float SumScores(IEnumerable<HeardSound> sounds) => sounds.Sum(each => each.Sound.Score);

    private static int CountFrames(IEnumerable<HeardSound> sounds) => sounds.Sum(each => each.Sound.Span.Length);

    /// <summary>It is at least 1, so that it can divide.</summary>
    private static float CountSpeech(HeardSound[] sounds) => Math.Max(1, sounds.Sum(each => each.SpeechFrames));

    private static float LossOf(HeardSound heard) => Math.Max(0, -heard.Sound.Score);

    private static float ScoreOverRootOfFrames(IEnumerable<HeardSound> word) =>
        SumScores(word) / MathF.Sqrt(CountFrames(word));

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
