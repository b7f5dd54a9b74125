namespace IsolatedWordSdk;

/// <summary>How far training has come.</summary>
/// <param name="Step">What is being done, in a few words.</param>
/// <param name="Fraction">The share of all the work that is done, from 0 to 1. It never falls.</param>
public readonly record struct TrainingProgress(string Step, double Fraction);
