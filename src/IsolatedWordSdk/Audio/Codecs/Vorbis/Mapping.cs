using System.Numerics.Tensors;

namespace IsolatedWordSdk.Audio.Vorbis;

/// <summary>
/// Which floor and residue each channel has, and which pairs are coupled (sections 4.2.4 and 4.3). Immutable.
/// </summary>
internal sealed class Mapping
{
    private readonly (int Magnitude, int Angle)[] _couplings;
    private readonly IFloor[] _floors;
    private readonly (Residue Residue, int[] Channels)[] _submaps;

    public Mapping(ref VorbisBits bits, int channels, IFloor[] floors, Residue[] residues)
    {
        VorbisBits.Require(bits.Read(16) == 0);
        int submaps = bits.ReadFlag() ? bits.Read(4) + 1 : 1;
        _couplings = new (int, int)[bits.ReadFlag() ? bits.Read(8) + 1 : 0];
        foreach (ref (int Magnitude, int Angle) pair in _couplings.AsSpan())
        {
            pair.Magnitude = bits.Read(VorbisBits.WidthOf(channels - 1));
            pair.Angle = bits.Read(VorbisBits.WidthOf(channels - 1));
            VorbisBits.Require(pair.Magnitude != pair.Angle && Math.Max(pair.Magnitude, pair.Angle) < channels);
        }

        VorbisBits.Require(bits.Read(2) == 0);
        int[] submapOfChannel = new int[channels];
        foreach (ref int submap in submapOfChannel.AsSpan())
        {
            submap = submaps > 1 ? bits.Read(4) : 0;
        }

        var floorOfSubmap = new IFloor[submaps];
        _submaps = new (Residue, int[])[submaps];
        for (int submap = 0; submap < submaps; submap++)
        {
            // The first field is a placeholder.
            bits.Skip(8);
            floorOfSubmap[submap] = bits.ReadChoice(8, floors);
            int[] members = [.. Enumerable.Range(0, channels).Where(channel => submapOfChannel[channel] == submap)];
            _submaps[submap] = (bits.ReadChoice(8, residues), members);
        }

        _floors = Array.ConvertAll(submapOfChannel, submap => VorbisBits.Choose(submap, floorOfSubmap));
    }

    /// <summary>
    /// Reads the first <paramref name="bins"/> values of each spectrum. The curves are working memory.
    /// </summary>
    public void Read(ref VorbisBits bits, float[][] spectra, float[][] curves, int bins)
    {
        // 1. The floors. A silent channel has none.
        bool[] isCoded = new bool[spectra.Length];
        for (int channel = 0; channel < spectra.Length; channel++)
        {
            Span<float> curve = curves[channel].AsSpan(0, bins);
            isCoded[channel] = _floors[channel].Read(ref bits, curve);
            if (!isCoded[channel])
            {
                curve.Clear();
            }

            Array.Clear(spectra[channel], 0, bins);
        }

        // 2. The residues. Even a silent channel has one if its partner needs it.
        foreach ((int magnitude, int angle) in _couplings)
        {
            isCoded[magnitude] |= isCoded[angle];
            isCoded[angle] |= isCoded[magnitude];
        }

        foreach ((Residue residue, int[] channels) in _submaps)
        {
            residue.Read(ref bits, channels, isCoded, spectra, bins);
        }

        // 3. Each channel's own residue, times its floor.
        for (int step = _couplings.Length - 1; step >= 0; step--)
        {
            (int magnitude, int angle) = _couplings[step];
            Uncouple(spectra[magnitude].AsSpan(0, bins), spectra[angle]);
        }

        for (int channel = 0; channel < spectra.Length; channel++)
        {
            Span<float> spectrum = spectra[channel].AsSpan(0, bins);
            TensorPrimitives.Multiply(spectrum, curves[channel].AsSpan(0, bins), spectrum);
        }
    }

    /// <summary>
    /// The magnitude is the larger of two values. The angle tells which, and how far off the other lies.
    /// </summary>
    private static void Uncouple(Span<float> first, Span<float> second)
    {
        for (int bin = 0; bin < first.Length; bin++)
        {
            float magnitude = first[bin];
            float angle = second[bin];
            float smaller = magnitude > 0 ? magnitude - Math.Abs(angle) : magnitude + Math.Abs(angle);
            first[bin] = angle > 0 ? magnitude : smaller;
            second[bin] = angle > 0 ? smaller : magnitude;
        }
    }
}
