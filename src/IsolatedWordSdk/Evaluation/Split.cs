using System.Collections.Immutable;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Evaluation;

/// <summary>Recordings to enrol, and others to test on. Immutable.</summary>
/// <param name="Enrollment">What the model is trained on.</param>
/// <param name="Test">What it is then asked to recognise. A word that was not enrolled should be rejected.</param>
public sealed record Split(ImmutableArray<Recording> Enrollment, ImmutableArray<Recording> Test)
{
    /// <summary>For each speaker, their first <paramref name="takes"/> takes of every word against their later ones.</summary>
    /// <exception cref="ArgumentException">No word has a take left over for testing.</exception>
    public static ImmutableArray<Split> FirstTakes(IEnumerable<Recording> recordings, int takes)
    {
        Guard.InRange(takes, 1, int.MaxValue, nameof(takes));
        ImmutableArray<Split> splits =
        [
            .. recordings.GroupBy(recording => recording.Speaker)
                .Select(speaker => speaker.GroupBy(recording => recording.Word ?? "", WordComparer.Instance).ToArray())
                .Select(words => new Split([.. words.SelectMany(word => word.Take(takes))], [.. words.SelectMany(word => word.Skip(takes))]))
                .Where(split => !split.Test.IsEmpty),
        ];
        return splits.IsEmpty ? throw new ArgumentException($"No speaker has more than {takes} takes of a word, so nothing is left to test. Enrol fewer takes.") : splits;
    }

    /// <summary>Each speaker against a model of the others. With more speakers than <paramref name="mostSplits"/>, several are left out together.</summary>
    /// <exception cref="ArgumentException">There are fewer than two speakers, or a recording names none.</exception>
    public static ImmutableArray<Split> LeaveSpeakersOut(IEnumerable<Recording> recordings, int mostSplits = 10)
    {
        Guard.InRange(mostSplits, 2, int.MaxValue, nameof(mostSplits));
        Recording[] all = [.. recordings];
        if (all.Any(recording => recording.Speaker is null) || all.DistinctBy(recording => recording.Speaker).Count() < 2)
        {
            throw new ArgumentException("Leaving a speaker out needs two or more speakers, named for every recording. Use a manifest with a 'speaker' column.");
        }

        Dictionary<string, int> turns = all.Select(recording => recording.Speaker!).Distinct().Index().ToDictionary(pair => pair.Item, pair => pair.Index % mostSplits);
        return [.. all.GroupBy(recording => turns[recording.Speaker!]).Select(test => new Split([.. all.Where(recording => turns[recording.Speaker!] != test.Key)], [.. test]))];
    }

    /// <summary>The split that the Speech Commands or Free Spoken Digit data set defines, or null for any other folder.</summary>
    public static Split? Official(string folder)
    {
        ImmutableArray<Recording> all = Recordings.Labeled(folder);
        HashSet<string> test = ReadList(folder, "testing_list.txt"), validation = ReadList(folder, "validation_list.txt");
        Func<Recording, bool> isTest = test.Count > 0
            ? recording => test.Contains(Relative(recording))
            : recording => Recordings.SpokenDigitTake(recording.Path) < 5;
        var split = new Split([.. all.Where(recording => !isTest(recording) && !validation.Contains(Relative(recording)))], [.. all.Where(isTest)]);
        return split.Enrollment.IsEmpty || split.Test.IsEmpty ? null : split;

        string Relative(Recording recording) => Path.GetRelativePath(folder, recording.Path).Replace('\\', '/');
    }

    private static HashSet<string> ReadList(string folder, string name) => File.Exists(Path.Combine(folder, name))
        ? [.. TextFile.Read(Path.Combine(folder, name)).Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)]
        : [];
}
