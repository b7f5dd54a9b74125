using System.Collections.Immutable;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk;

/// <summary>A named pipeline. Immutable.</summary>
public sealed class Preset
{
    private Preset(string name, string description, Pipeline pipeline) => (Name, Description, Pipeline) = (name, description, pipeline);

    /// <summary>The built-in presets, the default first.</summary>
    public static ImmutableArray<Preset> All { get; } = [.. Define()];

    /// <summary>The name that <see cref="Named"/> and the tool take.</summary>
    public string Name { get; }

    /// <summary>What it is, in a line.</summary>
    public string Description { get; }

    /// <summary>Its stages.</summary>
    public Pipeline Pipeline { get; }

    /// <summary>Finds a preset by its name, in any case.</summary>
    /// <exception cref="ArgumentException">There is none of that name.</exception>
    public static Preset Named(string name) =>
        All.FirstOrDefault(preset => preset.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new ArgumentException($"There is no preset named '{name}'. Choose from: {string.Join(", ", All.Select(preset => preset.Name))}.");

    private static IEnumerable<Preset> Define()
    {
        var mfcc = new Pipeline();
        yield return new("default", "Templates and HMMs together. The most accurate, from one take a word to thousands.", new Pipeline());
        yield return new("mfcc-dtw", "MFCC templates, cosine distance and DTW.", mfcc with { Matcher = new TemplateMatcher() });
        yield return new("mfcc-hmm", "MFCCs and a Gaussian-mixture HMM for each word.", mfcc with { Matcher = new GaussianHmmMatcher() });
    }
}
