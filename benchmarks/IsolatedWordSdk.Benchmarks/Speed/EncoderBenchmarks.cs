using BenchmarkDotNet.Attributes;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Benchmarks.Speed;

/// <summary>The phonetic encoder on a second of band powers.</summary>
public class EncoderBenchmarks
{
    private const int Frames = 50;

    private readonly PhoneticNetwork _network = (PhoneticNetwork)FrameEncoder.Phonetic.Network;
    private readonly float[] _powers = new Random(1).GetItems(
        [0.01f, 0.1f, 1f],
        Frames * PhoneticNetwork.BandFramesInFrame * FrameEncoder.Bands
    );

    [Benchmark]
    public int Library()
    {
        using PhoneticFrames frames = _network.Encode(_powers, FrameEncoder.Bands);
        return frames.Count;
    }

    /// <summary>As many multiply-adds of floats as the layers need, and nothing else.</summary>
    [Benchmark(Baseline = true)]
    public float Peak() => MultiplyAddPeak.Run((long)Frames * _network.Layers.Sum(layer => layer.MultiplyAdds));
}
