namespace IsolatedWordSdk.Voicing;

/// <summary>The layout of <see cref="FuzzyVoicingClassifier.Sets"/>. A rule is the five sets of one class.</summary>
internal static class FuzzySets
{
    public const int NumbersInSet = 3;
    public const int Numbers = VoicingTraining.Classes * VoicingParameters.Count * NumbersInSet;

    // The first number of a set.
    public const double SFunction = 0;
    public const double PiFunction = 1;

    public static int PlaceOf(int rule, int parameter) => (rule * VoicingParameters.Count + parameter) * NumbersInSet;

    /// <summary>Mwangi 6.11.</summary>
    public static double SumOfGrades(ReadOnlySpan<double> sets, VoicingParameters frame, int rule)
    {
        double sum = 0;
        for (int parameter = 0; parameter < VoicingParameters.Count; parameter++)
        {
            ReadOnlySpan<double> set = sets.Slice(PlaceOf(rule, parameter), NumbersInSet);
            double value = frame[parameter];
            sum += set[0] == SFunction ? Membership.S(value, set[1], set[2]) : Membership.Pi(value, set[1], set[2]);
        }

        return sum;
    }
}
