using System.Collections.Immutable;

// A word's voicing travels with its frames, so its types lie in this layer.
namespace IsolatedWordSdk.Voicing;

/// <summary>The broad class of a frame of audio.</summary>
public enum VoicingClass
{
    /// <summary>The vocal folds vibrate, as in a vowel.</summary>
    Voiced,

    /// <summary>Turbulence alone, as in "s".</summary>
    Unvoiced,

    /// <summary>No speech.</summary>
    Silence,
}

/// <summary>The class of each of a word's four regions.</summary>
internal readonly record struct RegionClasses(
    VoicingClass First,
    VoicingClass Second,
    VoicingClass Third,
    VoicingClass Fourth
)
{
    /// <summary>Every pattern that there can be, in the order by which a model file numbers them.</summary>
    public static ImmutableArray<RegionClasses> All { get; } =
    [
        .. from first in Enum.GetValues<VoicingClass>()
        from second in Enum.GetValues<VoicingClass>()
        from third in Enum.GetValues<VoicingClass>()
        from fourth in Enum.GetValues<VoicingClass>()
        select new RegionClasses(first, second, third, fourth),
    ];
}

/// <summary>The broad structure of a word, which the voicing stages compare. Immutable.</summary>
/// <param name="Classes">The class of each region.</param>
/// <param name="Spectra">The mean autocorrelation of each region, one after another.</param>
internal sealed record WordVoicing(RegionClasses Classes, float[] Spectra)
{
    public const int Regions = 4;
    public const int Order = 10;
    public const int SpectraLength = Regions * (Order + 1);

    public ReadOnlySpan<float> SpectrumOf(int region) => Spectra.AsSpan(region * (Order + 1), Order + 1);
}
