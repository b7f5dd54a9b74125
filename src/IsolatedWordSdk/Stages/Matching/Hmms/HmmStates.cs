using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Matching;

/// <summary>What both kinds of left-to-right HMM know about their states.</summary>
internal static class HmmStates
{
    public const int Most = 64;

    private const int FewestChosen = 5;
    private const int MostChosen = 40;

    /// <summary>Viterbi's search as a variant of DTW: a state a column, and each frame counted once.</summary>
    public static Dtw Viterbi { get; } =
        new(new StepPattern { Slope = SlopeConstraint.LeftToRight, Weighting = StepWeighting.Test });

    /// <summary>A state for every so many frames of the median take.</summary>
    public static int CountFor(IEnumerable<FeatureSequence> takes, int framesInState)
    {
        float usualFrames = takes.Select(take => (float)take.Count).Median();
        return Math.Clamp((int)(usualFrames / framesInState), FewestChosen, MostChosen);
    }

    /// <summary>Each frame's state, if all states last equally long.</summary>
    public static int[] DivideEvenly(int frames, int states) =>
        [.. Enumerable.Range(0, frames).Select(t => t * states / frames)];

    /// <summary>A take's frames, with some repeated if there would otherwise not be one for each state.</summary>
    public static int[] FramesFor(int frames, int states) => DivideEvenly(Math.Max(frames, states), frames);

    /// <summary>How often each frame of a test must be repeated for each state to have one.</summary>
    public static int RepeatsFor(int frames, int states) => (states + frames - 1) / frames;
}
