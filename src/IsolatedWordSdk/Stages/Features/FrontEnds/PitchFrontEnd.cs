using System.Buffers;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>
/// Gives one value for each frame: the pitch in hertz by the average magnitude difference function, or 0 where there is
/// none. Thread-safe.
/// </summary>
public sealed record PitchFrontEnd : IFrontEnd
{
    /// <summary>A dip under this share of the mean difference at shorter lags is a period.</summary>
    private const float Voiced = 0.45f;

    /// <summary>The first dip within this of the deepest wins, since multiples of the period dip as well.</summary>
    private const float Tolerance = 0.12f;

    /// <summary>How the audio is cut. The default is 40 ms every 10 ms, with no taper and no pre-emphasis.</summary>
    public Framing Framing
    {
        get;
        init => field = Guard.NotNull(value);
    } =
        new()
        {
            Length = TimeSpan.FromMilliseconds(40),
            Window = WindowShape.Rectangular,
            PreEmphasis = 0,
        };

    /// <summary>The lowest pitch that is looked for, in hertz. The default is 60.</summary>
    public double LowestPitch
    {
        get;
        init => field = Guard.InRange(value, 30, 200);
    } = 60;

    /// <summary>The highest pitch that is looked for, in hertz. The default is 500.</summary>
    public double HighestPitch
    {
        get;
        init => field = Guard.InRange(value, 250, 1000);
    } = 500;

    /// <inheritdoc/>
    public FeatureFormat GetFormat(int sampleRate) => new(FeatureKind.General, 1);

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(int sampleRate)
    {
        double periods = Framing.Length.TotalSeconds * LowestPitch;
        if (periods < 2)
        {
            yield return $"A frame of {Framing.Length.TotalMilliseconds:0} ms "
                + $"does not hold two periods at {LowestPitch:0} Hz. Lengthen the frames or raise LowestPitch.";
        }
    }

    /// <inheritdoc/>
    public void Extract(ReadOnlySpan<float> samples, int sampleRate, IBufferWriter<float> frames)
    {
        var cutter = FrameCutter.For(Framing, sampleRate);
        int shortest = (int)(sampleRate / HighestPitch);

        // The longest period and a lag on either side, rounded up for a kernel that takes four lags at a time.
        int lags = (int)(sampleRate / LowestPitch + 5) / 4 * 4;
        using var cut = new Scratch(cutter.Length * Lanes.Count);
        using var differences = new Scratch(lags * Lanes.Count);
        using var own = new Scratch(lags);
        for (int first = 0; first < cutter.Count(samples.Length); first += Lanes.Count)
        {
            int count = cutter.Cut(samples, first, cut.Span);
            cutter.Condition(cut.Span);
            Lanes.Run(new LagKernel<AbsoluteSum>(cut.Span, cutter.Length - lags, differences.Span));
            for (int lane = 0; lane < count; lane++)
            {
                Lanes.Gather(differences.Span, lane, own.Span);
                float hertz = FindPeriod(own.Span, shortest) is { } period ? sampleRate / period : 0;
                frames.Write([hertz]);
            }
        }
    }

    /// <summary>Divides each difference by the mean of those at shorter lags, and returns the deepest dip.</summary>
    private static float Normalize(Span<float> differences, int shortest)
    {
        float sum = 0;
        float deepest = 1;
        for (int lag = 1; lag < differences.Length; lag++)
        {
            sum += differences[lag];
            differences[lag] = sum > 0 ? differences[lag] * lag / sum : 1;
            if (lag >= shortest)
            {
                deepest = Math.Min(deepest, differences[lag]);
            }
        }

        return deepest;
    }

    private static float? FindPeriod(Span<float> differences, int shortest)
    {
        float deepest = Normalize(differences, shortest);
        if (deepest >= Voiced)
        {
            return null;
        }

        for (int lag = shortest; lag < differences.Length - 1; lag++)
        {
            float before = differences[lag - 1];
            float dip = differences[lag];
            float after = differences[lag + 1];
            if (dip <= deepest + Tolerance && dip < before && dip <= after)
            {
                // The function is V-shaped at a period, so two lines locate its tip.
                return lag + (before - after) / (2 * (Math.Max(before, after) - dip));
            }
        }

        return null;
    }
}
