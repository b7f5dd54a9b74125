using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Tests;

/// <summary>A custom matcher that only hands out another's models, and counts how often it does.</summary>
internal sealed class WrappingMatcher(IMatcher inner) : IMatcher
{
    private int _trainings;

    public string Id => "wrapping";

    public TakeKeeping Keeps { get; init; }

    public int Trainings => _trainings;

    /// <summary>While it is set, training fails.</summary>
    public bool IsBroken { get; set; }

    public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default)
    {
        Interlocked.Increment(ref _trainings);
        return IsBroken ? throw new TimeoutException() : inner.Train(takes, cancellationToken);
    }
}

/// <summary>A custom preselector that only hands out a built-in one's filter.</summary>
internal sealed class WrappingPreselector : IPreselector
{
    public string Id => "wrapping";

    public IWordFilter Train(TrainingSet takes, CancellationToken cancellationToken = default) =>
        new CodebookPreselector { Candidates = 2 }.Train(takes, cancellationToken);
}
