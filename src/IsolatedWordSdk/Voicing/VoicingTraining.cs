using System.Collections.Immutable;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Voicing;

/// <summary>The checks that both classifiers share.</summary>
internal static class VoicingTraining
{
    public const int Classes = 3;

    private const int LeastFrames = 10;
    private const int MostFrames = 30_000;

    public static VoicingParameters[][] Group(IEnumerable<(VoicingParameters Frame, VoicingClass Class)> frames)
    {
        ILookup<VoicingClass, VoicingParameters> byClass = frames.ToArray().Spread(MostFrames).ToLookup(pair => pair.Class, pair => pair.Frame);
        return Array.ConvertAll(Enum.GetValues<VoicingClass>(), own => byClass[own].Count() >= LeastFrames
            ? byClass[own].ToArray()
            : throw new ArgumentException($"There are {byClass[own].Count()} frames of the class {own}. Give at least {LeastFrames} of each class.", nameof(frames)));
    }

    public static ImmutableArray<double> Check(ImmutableArray<double> numbers, int length, string name) =>
        !numbers.IsDefault && numbers.Length == length && numbers.All(number => Math.Abs(number) < 1e12)
            ? numbers
            : throw new ArgumentException($"{name} must be {length} finite numbers. Get them from Train.", name);
}
