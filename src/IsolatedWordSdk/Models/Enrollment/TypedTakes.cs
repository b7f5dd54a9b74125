using System.Collections.Immutable;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Spelling;

namespace IsolatedWordSdk.Enrollment;

/// <summary>Makes a take from a pronunciation: its IPA as its name, and how its phones typically sound.</summary>
/// <remarks>
/// The search uses only the phones. The frames are for the matcher, which weighs the word against recordings, and
/// gives a custom rule its costs. They are made on their first use.
/// </remarks>
internal static class TypedTakes
{
    public static IEnumerable<string> FindProblems(Pipeline pipeline)
    {
        if (pipeline.PhoneticFrontEnd is null || pipeline.Voicing is not null)
        {
            yield return "A typed word needs a phonetic encoder and no voicing classifier. "
                + "Use the default pipeline, or record the word.";
        }
    }

    public static Take Synthesize(string[] phones, PhoneticAnalyzer analyzer)
    {
        int[] nearest = FindNearest(phones, analyzer.Network.Prototypes.Phones);
        FeatureSequence MakeFrames() =>
            CoarseFrames.Round(
                new FeatureSequence(analyzer.Format, analyzer.Pipeline.PhoneticFrontEnd!.SynthesizeFrames(nearest))
            );

        return new Take(new TakeName(TakeOrigin.Typed, Ipa.Write(phones)), Speaker: null, Features: default)
        {
            FeaturesOnDemand = MakeFrames,
            Seconds = (float)(analyzer.Network.Typical.CountFrames(nearest) * PhoneticNetwork.Step).TotalSeconds,
        };
    }

    /// <summary>The take of a word's pronunciation, with a note if the encoder lacks some of its phones.</summary>
    public static Reading Read(string word, string[] phones, PhoneticAnalyzer analyzer)
    {
        ImmutableArray<string> known = analyzer.Network.Prototypes.Phones;
        Take take = Synthesize(phones, analyzer);
        string ipa = take.Name.Text;
        string[] exchanges =
        [
            .. phones
                .Zip(FindNearest(phones, known))
                .Where(pair => pair.First != known[pair.Second])
                .Select(pair => $"{pair.First} as {known[pair.Second]}")
                .Distinct(),
        ];
        if (exchanges.Length == 0)
        {
            return new Reading(take);
        }

        string message =
            $"{ipa} has sounds that the encoder lacks, so '{Excerpt.Of(word)}' takes {string.Join(", ", exchanges)}. "
            + "Add a recording if it is misheard.";
        return new Reading(take, new TakeNote(word, ipa, TakeProblem.Approximated, message));
    }

    /// <summary>The phones of a take that was synthesised, by their places among those that an encoder knows.</summary>
    public static int[] PhonesOf(Take typed, ImmutableArray<string> known) =>
        FindNearest(Ipa.Read(typed.Name.Text), known);

    /// <summary>For each phone, the place of the most like among those that an encoder knows.</summary>
    public static int[] FindNearest(string[] phones, ImmutableArray<string> known) =>
        Array.ConvertAll(phones, phone => FindNearest(phone, known));

    private static int FindNearest(string phone, ImmutableArray<string> known)
    {
        int same = known.IndexOf(phone);
        if (same >= 0)
        {
            return same;
        }

        IEnumerable<int> sounds = Enumerable.Range(0, known.Length).Where(index => Ipa.IsPhone(known[index]));
        return sounds
            .OrderBy(index => Articulation.Distance(phone, known[index]))
            .FirstOrDefault(PhonePrototypes.Silence);
    }
}
