using System.Collections.Immutable;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk;

/// <summary>A named pipeline. Immutable.</summary>
public sealed class Preset
{
    internal Preset(string name, string description, Pipeline pipeline)
    {
        Name = name;
        Description = description;
        Pipeline = pipeline;
    }

    /// <summary>The built-in presets, the default first.</summary>
    public static ImmutableArray<Preset> All { get; } = [.. WithEncoders(), .. WithMfccs(), .. PaperPresets.List()];

    /// <summary>The name that <see cref="Named"/> and the tool take.</summary>
    public string Name { get; }

    /// <summary>What it is, in a line.</summary>
    public string Description { get; }

    /// <summary>Its stages.</summary>
    public Pipeline Pipeline { get; }

    /// <summary>
    /// The same method with its paper's own settings, or null if it has no paper. Its name ends in "-paper".
    /// </summary>
    /// <remarks>Those suit one microphone. docs/methods/papers.md lists them, and says where a paper is silent.</remarks>
    public Preset? Paper { get; private init; }

    /// <summary>Finds a preset by its name, in any case.</summary>
    /// <exception cref="ArgumentException">There is none of that name.</exception>
    public static Preset Named(string name)
    {
        IEnumerable<Preset> known = All.Concat(All.Select(preset => preset.Paper).OfType<Preset>());
        Preset? found = known.FirstOrDefault(preset => preset.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        IEnumerable<string> names = All.Select(preset => preset.Name);
        return found
            ?? throw new ArgumentException(
                $"There is no preset named '{Excerpt.Of(name)}'. Choose from: {string.Join(", ", names)}."
            );
    }

    /// <summary>A paper's method, with settings for any microphone, and with the paper's own.</summary>
    internal static Preset OfPaper(string name, string description, Pipeline tuned, Pipeline published) =>
        new(name, description, tuned) { Paper = new Preset($"{name}-paper", description, published) };

    private static IEnumerable<Preset> WithEncoders()
    {
        yield return new(
            "default",
            "The phonetic encoder, with templates and HMMs together. The most accurate.",
            new Pipeline()
        );

        var preselecting = new PreselectingMatcher { Preselector = new CodebookPreselector { Candidates = 8 } };
        yield return new(
            "large-vocabulary",
            "The default behind Pan's preselection of eight words. The default serves as many words, and as fast.",
            new Pipeline { Matcher = preselecting }
        );

        yield return new(
            "compact",
            "The phonetic encoder with a codebook for each word: a few kilobytes a word, whatever the takes.",
            new Pipeline
            {
                Matcher = new CodebookMatcher(),
                RescoredWords = 3,
                AdaptToNoise = false,
            }
        );

        yield return new(
            "first-encoder",
            "The first encoder beside MFCCs, retrained in noise. The default of models in format 1.",
            new Pipeline { FrontEnd = EncoderFrontEnd.First }
        );
    }

    private static IEnumerable<Preset> WithMfccs()
    {
        var mfcc = new Pipeline { FrontEnd = new MfccFrontEnd() };
        yield return new(
            "mfcc-dtw",
            "MFCC templates, cosine distance and DTW.",
            mfcc with
            {
                Matcher = new TemplateMatcher { Neighbors = 2 },
            }
        );

        yield return new(
            "mfcc-hmm",
            "MFCCs and a Gaussian-mixture HMM for each word.",
            mfcc with
            {
                Matcher = new GaussianHmmMatcher(),
            }
        );
    }
}
