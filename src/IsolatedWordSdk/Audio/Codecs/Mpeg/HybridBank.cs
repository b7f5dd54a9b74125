namespace IsolatedWordSdk.Audio.Mpeg;

/// <summary>
/// Turns one channel's layer III spectra into samples: an inverse MDCT in each subband, then the filter bank.
/// </summary>
internal sealed class HybridBank
{
    private const int Subbands = SynthesisBank.Subbands;
    private const int Slots = Band.Lines / Subbands;
    private const int BlockLength = 2 * Slots;
    private const int NormalSubbandsWhenMixed = 2;

    /// <summary>For each type of block, what each of a subband's 18 lines adds to its 36 windowed values.</summary>
    private static readonly float[][] Transforms = Array.ConvertAll(Enum.GetValues<BlockType>(), CreateTransform);

    private static readonly (float Sine, float Cosine)[] AliasRotations = Array.ConvertAll(
        [-0.6f, -0.535f, -0.33f, -0.185f, -0.095f, -0.041f, -0.0142f, -0.0037f],
        tangent => MathF.SinCos(MathF.Atan(tangent))
    );

    private readonly SynthesisBank _synthesis = new();
    private readonly float[] _lines = new float[Band.Lines];
    private readonly float[] _block = new float[BlockLength];
    private readonly float[] _overlap = new float[Band.Lines];
    private readonly float[] _slots = new float[Band.Lines];

    /// <summary>Writes 576 samples that lie <paramref name="stride"/> apart.</summary>
    public void Synthesize(ReadOnlySpan<float> spectrum, Granule granule, Span<float> samples, int stride)
    {
        int longLines = SortByFrequency(spectrum, granule.Bands);
        for (int border = Slots; border < longLines; border += Slots)
        {
            CancelAliases(border);
        }

        for (int subband = 0; subband < Subbands; subband++)
        {
            BlockType type = granule.IsMixed && subband < NormalSubbandsWhenMixed ? BlockType.Normal : granule.Type;
            Rows.Combine(_lines.AsSpan(subband * Slots, Slots), Transforms[(int)type], _block);
            Span<float> overlap = _overlap.AsSpan(subband * Slots, Slots);
            for (int slot = 0; slot < Slots; slot++)
            {
                // The filter bank mirrors the frequencies of odd subbands.
                float value = _block[slot] + overlap[slot];
                _slots[slot * Subbands + subband] = (subband & slot & 1) == 0 ? value : -value;
            }

            _block.AsSpan(Slots).CopyTo(overlap);
        }

        for (int start = 0; start < Band.Lines; start += Subbands)
        {
            _synthesis.Synthesize(_slots.AsSpan(start, Subbands), samples[(start * stride)..], stride);
        }
    }

    private static float[] CreateTransform(BlockType type)
    {
        const int ShortLines = Slots / Band.ShortWindows;
        float[] rows = new float[Slots * BlockLength];
        for (int line = 0; line < Slots; line++)
        {
            (int shortLine, int window) = Math.DivRem(line, Band.ShortWindows);
            for (int i = 0; i < BlockLength; i++)
            {
                int inWindow = i - ShortLines * (window + 1);
                rows[line * BlockLength + i] =
                    type == BlockType.Short
                        ? (float)(SineWindow(inWindow, ShortLines) * Basis(shortLine, inWindow, ShortLines))
                        : (float)(LongWindow(type, i) * Basis(line, i, Slots));
            }
        }

        return rows;
    }

    private static double Basis(int line, int i, int lines) =>
        Math.Cos(Math.PI / lines * (i + 0.5 + lines / 2.0) * (line + 0.5));

    private static double SineWindow(int i, int lines) =>
        i >= 0 && i < 2 * lines ? Math.Sin(Math.PI * (i + 0.5) / (2 * lines)) : 0;

    /// <summary>A start block rises as a long one does, stays flat, and falls as a short one does.</summary>
    private static double LongWindow(BlockType type, int i) =>
        (type, i) switch
        {
            (BlockType.Stop, _) => LongWindow(BlockType.Start, BlockLength - 1 - i),
            (BlockType.Start, >= Slots + Slots / 3) => SineWindow(i - Slots, Slots / 3),
            (BlockType.Start, >= Slots) => 1,
            _ => SineWindow(i, Slots),
        };

    /// <summary>Interleaves the three short windows, and returns how many lines lie below them.</summary>
    private int SortByFrequency(ReadOnlySpan<float> spectrum, ReadOnlySpan<Band> bands)
    {
        spectrum.CopyTo(_lines);
        int longLines = 0;
        foreach (Band band in bands)
        {
            if (band.Window is not { } window)
            {
                longLines = band.End;
                continue;
            }

            int first = band.Start - window * band.Width + window;
            for (int i = 0; i < band.Width; i++)
            {
                _lines[first + i * Band.ShortWindows] = spectrum[band.Start + i];
            }
        }

        return longLines;
    }

    private void CancelAliases(int border)
    {
        for (int i = 0; i < AliasRotations.Length; i++)
        {
            (float sine, float cosine) = AliasRotations[i];
            float below = _lines[border - 1 - i];
            float above = _lines[border + i];
            _lines[border - 1 - i] = below * cosine - above * sine;
            _lines[border + i] = above * cosine + below * sine;
        }
    }
}
