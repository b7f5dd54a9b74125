using IsolatedWordSdk.Dsp;
using NWaves.Operations;
using NWaves.Signals;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>What rooms, microphones and lines do to a clip. All but the recorded noises are simulated.</summary>
internal static class Degradations
{
    /// <summary>A new sample from a sample, the one before it and the clip's peak.</summary>
    private delegate double SampleMap(float sample, float before, float peak);

    /// <summary>Adds a stretch of <paramref name="noise"/>, with 0.3 s of it on either side.</summary>
    public static AudioClip InNoise(AudioClip clip, AudioClip noise, double snr, Random random)
    {
        float[] margin = new float[clip.SampleRate * 3 / 10];
        float[] padded = [.. margin, .. clip.Samples.Span, .. margin];
        int start = random.Next(noise.Samples.Length - padded.Length);
        float[] bed = noise.Samples.Slice(start, padded.Length).ToArray();

        double noisePower = SpeechPower(clip) / Math.Pow(10, snr / 10);
        double gain = Math.Sqrt(noisePower / Variance(bed));
        float[] mixed = [.. padded.Zip(bed, (speech, other) => (float)(speech + gain * other))];
        return AudioClip.FromSamples(mixed, clip.SampleRate);
    }

    /// <summary>Five seconds of the mains and its first harmonics.</summary>
    public static AudioClip Hum(int rate)
    {
        const double MainsHertz = 50;
        const int Harmonics = 5;
        float[] samples = new float[5 * rate];
        for (int i = 0; i < samples.Length; i++)
        {
            double sum = 0;
            for (int k = 1; k <= Harmonics; k++)
            {
                sum += double.SinPi(2 * MainsHertz * k * i / rate) / k;
            }

            samples[i] = (float)sum / 4;
        }

        return AudioClip.FromSamples(samples, rate);
    }

    /// <summary>Adds a constant as large as the peak.</summary>
    public static AudioClip Offset(AudioClip clip) => Map(clip, (sample, _, peak) => sample + peak);

    public static AudioClip ClipAtQuarter(AudioClip clip) =>
        Map(clip, (sample, _, peak) => Math.Clamp(sample, -peak / 4, peak / 4));

    /// <summary>Lowers the level by 30 dB.</summary>
    public static AudioClip Attenuate(AudioClip clip) => Map(clip, (sample, _, _) => sample / 31.6);

    /// <summary>Tilts the spectrum by 1.7 / 0.3, which is 15 dB.</summary>
    public static AudioClip Brighten(AudioClip clip) => Map(clip, (sample, before, _) => sample - 0.7 * before);

    /// <summary>A room that decays by 60 dB in 0.4 s, whose echo is as strong as the direct sound.</summary>
    public static AudioClip Echo(AudioClip clip, Random random)
    {
        const float DecaySeconds = 0.4f;
        const float DecayFactor = 1e-3f;
        int firstReflection = clip.SampleRate / 200;
        float[] response = new float[clip.SampleRate * 4 / 10];
        for (int i = firstReflection; i < response.Length; i++)
        {
            float envelope = MathF.Pow(DecayFactor, i / DecaySeconds / clip.SampleRate);
            response[i] = (random.NextSingle() - 0.5f) * envelope;
        }

        float direct = MathF.Sqrt(response.Sum(tap => tap * tap));
        response[0] = direct;
        return Convolve(clip, [.. response.Select(tap => tap / direct / 2)]);
    }

    public static AudioClip Telephone(AudioClip clip)
    {
        const int Rate = 8000;
        const int Taps = 129;
        float[] band = FirDesign.BandPass(300.0 / Rate, 3400.0 / Rate, Taps, WindowShape.Hamming);
        return Convolve(clip.Resample(Rate), band);
    }

    /// <summary>Changes each sample, and rounds it to 16 bits.</summary>
    private static AudioClip Map(AudioClip clip, SampleMap map)
    {
        const int FullScale = 32768;
        float[] samples = clip.Samples.ToArray();
        float peak = samples.Max(Math.Abs);
        float[] mapped = new float[samples.Length];
        for (int i = 0; i < samples.Length; i++)
        {
            double value = map(samples[i], samples[Math.Max(0, i - 1)], peak);
            mapped[i] = (float)Math.Round(FullScale * value) / FullScale;
        }

        return AudioClip.FromSamples(mapped, clip.SampleRate);
    }

    private static AudioClip Convolve(AudioClip clip, float[] response)
    {
        var signal = new DiscreteSignal(clip.SampleRate, clip.Samples.ToArray());
        var kernel = new DiscreteSignal(clip.SampleRate, response);
        return AudioClip.FromSamples(Operation.Convolve(signal, kernel).Samples, clip.SampleRate);
    }

    /// <summary>The mean power of the 20 ms frames within 20 dB of the loudest.</summary>
    private static double SpeechPower(AudioClip clip)
    {
        double[] powers = [.. clip.Samples.ToArray().Chunk(clip.SampleRate / 50).Select(Variance)];
        double least = powers.Max() / 100;
        return powers.Where(power => power >= least).Average();
    }

    private static double Variance(float[] samples)
    {
        double meanSquare = samples.Average(sample => (double)sample * sample);
        return meanSquare - Math.Pow(samples.Average(), 2);
    }
}
