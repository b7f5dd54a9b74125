namespace IsolatedWordSdk.Connected;

/// <summary>A word or a phone in a string.</summary>
/// <param name="Word">What it is.</param>
/// <param name="Start">When it begins, from the start of the clip or stream.</param>
/// <param name="End">When it ends.</param>
public readonly record struct TimedWord(string Word, TimeSpan Start, TimeSpan End);
