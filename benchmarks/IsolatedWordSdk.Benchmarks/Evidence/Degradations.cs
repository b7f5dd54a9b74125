namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>What rooms, microphones and lines do to a clip. All but the recorded noises are simulated.</summary>
internal static class Degradations
{
    /// <summary>The mean power of the 20 ms frames within 20 dB of the loudest.</summary>
    public static double SpeechPower(AudioClip clip)
    {
        double[] frames = [.. clip.Samples.ToArray().Chunk(clip.SampleRate / 50).Select(Variance)];
        return frames.Where(power => power >= frames.Max() / 100).Average();
    }

    /// <summary>Adds a stretch of <paramref name="noise"/>, with 0.3 s of it on either side.</summary>
    public static AudioClip InNoise(AudioClip clip, AudioClip noise, double snr, Random random)
    {
        float[] margin = new float[clip.SampleRate * 3 / 10], padded = [.. margin, .. clip.Samples.Span, .. margin];
        float[] bed = noise.Samples.Slice(random.Next(noise.Samples.Length - padded.Length), padded.Length).ToArray();
        double gain = Math.Sqrt(SpeechPower(clip) / Math.Pow(10, snr / 10) / Variance(bed));
        return AudioClip.FromSamples([.. padded.Zip(bed, (speech, other) => (float)(speech + gain * other))], clip.SampleRate);
    }

    public static AudioClip Hum(int rate) =>
        AudioClip.FromSamples([.. Enumerable.Range(0, 5 * rate).Select(i => (float)Enumerable.Range(1, 5).Sum(k => double.SinPi(100.0 * k * i / rate) / k) / 4)], rate);

    /// <summary>Each sample from itself, the one before it and the clip's peak, rounded to 16 bits.</summary>
    public static AudioClip Map(AudioClip clip, Func<float, float, float, double> sample)
    {
        float[] x = clip.Samples.ToArray();
        float peak = x.Max(Math.Abs);
        return AudioClip.FromSamples([.. x.Select((value, i) => (float)Math.Round(32768 * sample(value, x[Math.Max(0, i - 1)], peak)) / 32768)], clip.SampleRate);
    }

    /// <summary>A room that decays by 60 dB in 0.4 s, whose echo is as strong as the direct sound.</summary>
    public static AudioClip Echo(AudioClip clip, Random random)
    {
        float[] response = [.. Enumerable.Range(0, clip.SampleRate * 4 / 10).Select(i => i < clip.SampleRate / 200 ? 0 : (random.NextSingle() - 0.5f) * MathF.Pow(1e-3f, i / 0.4f / clip.SampleRate))];
        response[0] = MathF.Sqrt(response.Sum(tap => tap * tap));
        return Convolve(clip, [.. response.Select(tap => tap / response[0] / 2)]);
    }

    public static AudioClip Telephone(AudioClip clip) => Convolve(clip.Resample(8000), Dsp.FirDesign.BandPass(300 / 8000.0, 3400 / 8000.0, 129, Dsp.WindowShape.Hamming));

    private static AudioClip Convolve(AudioClip clip, float[] response) =>
        AudioClip.FromSamples(NWaves.Operations.Operation.Convolve(new(clip.SampleRate, clip.Samples.ToArray()), new NWaves.Signals.DiscreteSignal(clip.SampleRate, response)).Samples, clip.SampleRate);

    private static double Variance(float[] samples) => samples.Average(x => (double)x * x) - Math.Pow(samples.Average(), 2);
}
