using System.Collections.Immutable;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Voicing;

/// <summary>The checks that both classifiers share.</summary>
internal static class VoicingTraining
{
    public const int Classes = 3;

    private const int LeastFrames = 10;
    private const int MostFrames = 30_000;
    private const double NumberLimit = 1e12;

    public static VoicingParameters[][] Group(IEnumerable<(VoicingParameters Frame, VoicingClass Class)> frames)
    {
        ILookup<VoicingClass, VoicingParameters> byClass = frames
            .ToArray()
            .Spread(MostFrames)
            .ToLookup(pair => pair.Class, pair => pair.Frame);

        VoicingParameters[] FramesOf(VoicingClass own)
        {
            VoicingParameters[] found = [.. byClass[own]];
            if (found.Length < LeastFrames)
            {
                throw new ArgumentException(
                    $"There are {found.Length} frames of the class {own}. Give at least {LeastFrames} of each class.",
                    nameof(frames)
                );
            }

            return found;
        }

        return Array.ConvertAll(Enum.GetValues<VoicingClass>(), FramesOf);
    }

    public static ImmutableArray<double> Check(ImmutableArray<double> numbers, int length, string name)
    {
        bool isUsable =
            !numbers.IsDefault && numbers.Length == length && numbers.All(number => Math.Abs(number) < NumberLimit);
        return isUsable
            ? numbers
            : throw new ArgumentException($"{name} must be {length} finite numbers. Get them from Train.", name);
    }
}
