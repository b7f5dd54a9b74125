namespace IsolatedWordSdk.Audio;

/// <summary>The telephone codes of ITU-T G.711. A byte is a sign, a segment of three bits and a step of four.</summary>
internal static class G711
{
    private const int SignBit = 0x80;

    /// <summary>A segment's steps lie above its start, and each stands for its own middle.</summary>
    private const int MuLawBias = 0x84;
    private const int ALawSegmentStart = 0x100;
    private const int ALawHalfStep = 8;

    /// <summary>A-law is sent with every other bit inverted.</summary>
    private const int ALawInversion = 0x55;

    /// <summary>The 16-bit sample of a µ-law byte, which is sent inverted.</summary>
    public static int FromMuLaw(byte sent)
    {
        int code = ~sent;
        int size = (((StepOf(code) << 3) + MuLawBias) << SegmentOf(code)) - MuLawBias;
        return (code & SignBit) == 0 ? size : -size;
    }

    public static int FromALaw(byte sent)
    {
        int code = sent ^ ALawInversion;
        int withinSegment = (StepOf(code) << 4) + ALawHalfStep;
        int size = SegmentOf(code) == 0 ? withinSegment : (withinSegment + ALawSegmentStart) << (SegmentOf(code) - 1);
        return (code & SignBit) == 0 ? -size : size;
    }

    private static int SegmentOf(int code) => (code >> 4) & 7;

    private static int StepOf(int code) => code & 15;
}
