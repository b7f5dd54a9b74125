namespace IsolatedWordSdk.Searching;

/// <summary>Where a search puts its results.</summary>
/// <param name="Results">The list that they are added to.</param>
/// <param name="Alternatives">How many ranked words each holds at most.</param>
/// <param name="Origin">The time of the search's first sample.</param>
internal readonly record struct ResultSink(List<RecognitionResult> Results, int Alternatives, TimeSpan Origin)
{
    /// <summary>What is told whether somebody speaks from a time on, if anything is.</summary>
    public Action<bool, TimeSpan>? OnSpeech { get; init; }

    /// <summary>What is shown each hypothesis as it is judged, to explain an answer or to fit a rule.</summary>
    public Action<Hypothesis, Setting>? OnJudged { get; init; }

    /// <summary>What decides whether each result is added, if not all are.</summary>
    public Predicate<RecognitionResult>? Admits { get; init; }

    /// <summary>What tells whether a wake word has just been said, so that speech from a time on is meant as a command.</summary>
    public Predicate<TimeSpan>? IsAwakeAt { get; init; }

    public void NoteSpeech(bool isSpeaking, TimeSpan time) => OnSpeech?.Invoke(isSpeaking, Origin + time);

    public void Add(RecognitionResult result)
    {
        if (Admits?.Invoke(result) ?? true)
        {
            Results.Add(result);
        }
    }
}
