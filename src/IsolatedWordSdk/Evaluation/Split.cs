using System.Collections.Immutable;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Evaluation;

/// <summary>Recordings to enrol, and others to test on. Immutable.</summary>
/// <param name="Enrollment">What the model is trained on.</param>
/// <param name="Test">What it is then asked to recognise. A word that was not enrolled should be rejected.</param>
public sealed record Split(ImmutableArray<Recording> Enrollment, ImmutableArray<Recording> Test)
{
    /// <summary>The Free Spoken Digit Dataset tests on each speaker's first takes.</summary>
    private const int SpokenDigitTests = 5;

    /// <summary>
    /// Makes a split for each speaker: their first <paramref name="takes"/> takes of every word against their later
    /// ones.
    /// </summary>
    /// <exception cref="ArgumentException">No word has a take left over for testing.</exception>
    public static ImmutableArray<Split> FirstTakes(IEnumerable<Recording> recordings, int takes)
    {
        Guard.InRange(takes, 1, int.MaxValue, nameof(takes));
        Split OfSpeaker(IEnumerable<Recording> own)
        {
            ILookup<string, Recording> words = own.ToLookup(recording => recording.Word ?? "", WordComparer.Instance);
            return new Split(
                [.. words.SelectMany(word => word.Take(takes))],
                [.. words.SelectMany(word => word.Skip(takes))]
            );
        }

        IEnumerable<Split> all = recordings.GroupBy(recording => recording.Speaker).Select(OfSpeaker);
        ImmutableArray<Split> splits = [.. all.Where(split => !split.Test.IsEmpty)];
        if (splits.IsEmpty)
        {
            throw new ArgumentException(
                $"No speaker has more than {takes} takes of a word, so nothing is left to test. Enrol fewer takes."
            );
        }

        return splits;
    }

    /// <summary>
    /// Makes splits that test each speaker against a model of the others. With more speakers than
    /// <paramref name="mostSplits"/>, several are left out together.
    /// </summary>
    /// <exception cref="ArgumentException">There are fewer than two speakers, or a recording names none.</exception>
    public static ImmutableArray<Split> LeaveSpeakersOut(IEnumerable<Recording> recordings, int mostSplits = 10)
    {
        Guard.InRange(mostSplits, 2, int.MaxValue, nameof(mostSplits));
        Recording[] all = [.. recordings];
        string?[] speakers = [.. all.Select(recording => recording.Speaker).Distinct()];
        if (speakers.Length < 2 || speakers.Contains(null))
        {
            throw new ArgumentException(
                "Leaving a speaker out needs two or more speakers, named for every recording. "
                    + "Use a manifest with a 'speaker' column."
            );
        }

        Dictionary<string, int> turns = speakers
            .Index()
            .ToDictionary(pair => pair.Item!, pair => pair.Index % mostSplits);
        int TurnOf(Recording recording) => turns[recording.Speaker!];

        Split LeaveOut(IGrouping<int, Recording> test) =>
            new([.. all.Where(recording => TurnOf(recording) != test.Key)], [.. test]);

        return [.. all.GroupBy(TurnOf).Select(LeaveOut)];
    }

    /// <summary>
    /// Returns the split that the Speech Commands or Free Spoken Digit data set defines, or null for any other folder.
    /// </summary>
    public static Split? Official(string folder)
    {
        ImmutableArray<Recording> all = Recordings.Labeled(folder);
        HashSet<string> test = ReadList(folder, "testing_list.txt");
        HashSet<string> validation = ReadList(folder, "validation_list.txt");
        var split = new Split([.. all.Where(IsEnrolled)], [.. all.Where(IsTest)]);
        return split.Enrollment.IsEmpty || split.Test.IsEmpty ? null : split;

        string Relative(Recording recording) => Path.GetRelativePath(folder, recording.Path).Replace('\\', '/');

        bool IsTest(Recording recording) =>
            test.Count > 0
                ? test.Contains(Relative(recording))
                : Recordings.SpokenDigitTake(recording.Path) < SpokenDigitTests;

        bool IsEnrolled(Recording recording) => !IsTest(recording) && !validation.Contains(Relative(recording));
    }

    private static HashSet<string> ReadList(string folder, string name)
    {
        string path = Path.Combine(folder, name);
        string[] lines = File.Exists(path) ? TextFile.Read(path).Split('\n') : [];
        return [.. lines.Select(line => line.Trim()).Where(line => line.Length > 0)];
    }
}
