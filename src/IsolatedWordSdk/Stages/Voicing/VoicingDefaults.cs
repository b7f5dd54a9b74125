using System.Collections.Immutable;

namespace IsolatedWordSdk.Voicing;

/// <summary>
/// What the classifiers learn from 20 sentences of the festvox-ru corpus, clean and in noise. The benchmarks'
/// <c>compare voicing</c> prints these.
/// </summary>
internal static class VoicingDefaults
{
    // csharpier-ignore-start
    public static ImmutableArray<double> FuzzySets { get; } =
    [
        // Voiced
        0, 0.33333, -0.23122, 0, -23.018, -7.8475, 0, 1.229, 1.5709, 0, -0.67937, -0.2715, 0, 0.19136, 20.057,

        // Unvoiced
        0, 0.25905, 0.70475, 1, -32.657, -33.107, 0, 1.058, 1.229, 0, 2.4088, -1.6117, 1, 7.3891, -29.235,

        // Silence
        1, 0.57308, 0.44468, 0, -28.075, -53.359, 1, 1.3318, 0.90614, 1, 2.0243, 1.7655, 0, 15.091, 0.19136,
    ];

    public static ImmutableArray<double> Densities { get; } =
    [
        // Voiced
        2.196, 0.11049, -7.8475, 0.88697, 1.36, 15.643,
        13.912,
        1.1078, 0.14043,
        28.711, 0.014516, 15.347,
        0.83124, -0.0021792, -4.7524, 2.1357,
        9.9797, -0.0069164, 0.4669, -0.96204, 0.27618,

        // Unvoiced
        -0.76172, 0.40762, -22.544, 0.20301, 0.19465, 6.8373,
        4.4295,
        -1.1843, 0.082868,
        17.478, 0.0089362, 6.9601,
        2.1224, 0.014259, -2.9981, 2.7649,
        2.8644, -0.056079, 0.043186, -0.22698, 0.30602,

        // Silence
        3.6858, 0.26109, -58.416, 0.6478, 0.85891, 4.606,
        11.775,
        1.2154, 0.20181,
        22.335, 0.013327, 10.104,
        -0.50188, -0.087936, -8.6842, 6.9575,
        5.1135, -0.13518, -2.1684, -2.1399, 0.86571,
    ];
    // csharpier-ignore-end
}
