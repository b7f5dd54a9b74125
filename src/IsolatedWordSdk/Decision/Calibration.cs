using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Decision;

/// <summary>What the enrolment says about each word's costs. A cost of −1 is one that it could not measure.</summary>
/// <param name="Own">For each word, the usual cost of one of its takes that was left out of training.</param>
/// <param name="Rival">For each word, the usual cost of one of its takes against the nearest other word.</param>
/// <param name="Squared">Whether costs are squared before they are compared, because the distance is a norm.</param>
internal sealed record Calibration(float[] Own, float[] Rival, bool Squared)
{
    public const float Unknown = -1;

    /// <summary>The median of rival over own cost.</summary>
    public float Separation { get; } = Own.Zip(Rival).Where(pair => pair is ( > 0, > 0)).Select(pair => pair.Second / pair.First).Median(Unknown);

    public static Calibration Read(ModelReader reader, int words) => new(reader.ReadFloats(words, 1), reader.ReadFloats(words, 1), reader.ReadInt(0, 1) == 1);

    public void Write(ModelWriter writer)
    {
        writer.Write(Own);
        writer.Write(Rival);
        writer.Write(Squared ? 1 : 0);
    }

    public float Scale(float cost) => Squared ? cost * cost : cost;
}
