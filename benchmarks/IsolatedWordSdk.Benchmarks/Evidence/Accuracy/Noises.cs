using IsolatedWordSdk.Audio;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The corpus of recorded noises, at whatever rate a clip has.</summary>
internal sealed class Noises(string corpora)
{
    private readonly Dictionary<int, AudioClip[]> _atRate = [];

    public AudioClip AddAny(AudioClip clip, double snr, Random random)
    {
        if (!_atRate.TryGetValue(clip.SampleRate, out AudioClip[]? noises))
        {
            noises =
            [
                .. Recordings
                    .Any(Path.Combine(corpora, "noise"))
                    .Select(noise => noise.Load().Resample(clip.SampleRate)),
            ];
            _atRate[clip.SampleRate] = noises;
        }

        return Degradations.InNoise(clip, noises[random.Next(noises.Length)], snr, random);
    }
}
