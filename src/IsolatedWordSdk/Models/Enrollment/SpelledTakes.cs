using System.Collections.Immutable;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Spelling;

namespace IsolatedWordSdk.Enrollment;

/// <summary>
/// Makes a take from a pronunciation alone. From then on it is trained and searched for like any other.
/// </summary>
internal static class SpelledTakes
{
    public static IEnumerable<string> FindProblems(Pipeline pipeline)
    {
        if (pipeline.PhoneticFrontEnd is null || pipeline.Voicing is not null)
        {
            yield return "A spelled word needs a phonetic encoder and no voicing classifier. "
                + "Use the default pipeline, or record the word.";
        }
    }

    public static Reading Synthesize(string word, string[] phones, PhoneticAnalyzer analyzer)
    {
        ImmutableArray<string> known = analyzer.Network.Prototypes.Phones;
        int[] nearest = Array.ConvertAll(phones, phone => FindNearest(phone, known));
        var frames = new FeatureSequence(
            analyzer.Format,
            analyzer.Pipeline.PhoneticFrontEnd!.SynthesizeFrames(nearest)
        );

        string ipa = Ipa.Write(phones);
        var take = new Take(new TakeName(TakeOrigin.Spelled, ipa), Speaker: null, CoarseFrames.Round(frames))
        {
            Seconds = (float)(frames.Count * PhoneticNetwork.Step).TotalSeconds,
        };

        string[] exchanges =
        [
            .. phones
                .Zip(nearest)
                .Where(pair => pair.First != known[pair.Second])
                .Select(pair => $"{pair.First} as {known[pair.Second]}")
                .Distinct(),
        ];
        if (exchanges.Length == 0)
        {
            return new Reading(take);
        }

        string message =
            $"{ipa} has sounds that the encoder lacks, so '{word}' takes {string.Join(", ", exchanges)}. "
            + "Add a recording if it is misheard.";
        return new Reading(take, new TakeNote(word, ipa, TakeProblem.Approximated, message));
    }

    /// <summary>The phones of a take that was synthesised, by their places among those that an encoder knows.</summary>
    public static int[] PhonesOf(Take spelled, ImmutableArray<string> known) =>
        Array.ConvertAll(Ipa.Parse(spelled.Name.Text).First(), phone => FindNearest(phone, known));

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
