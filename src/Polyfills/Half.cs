namespace IsolatedWordSdk.NetStandard;

/// <summary>A 16-bit float of IEEE 754, which can only be widened.</summary>
internal readonly record struct Half(ushort Bits)
{
    private const int FractionBits = 10;
    private const int ImpliedOne = 1 << FractionBits;
    private const int HighestExponent = 31;
    private const int SignBit = 0x8000;

    /// <summary>The smallest value, which is the step between those that have no implied one.</summary>
    private const float Epsilon = 1f / (1 << 24);

    public float ToSingle()
    {
        int fraction = Bits & (ImpliedOne - 1);
        int exponent = (Bits >> FractionBits) & HighestExponent;
        float size = exponent switch
        {
            0 => fraction * Epsilon,
            HighestExponent => fraction == 0 ? float.PositiveInfinity : float.NaN,
            _ => (ImpliedOne + fraction) * Epsilon * (1 << (exponent - 1)),
        };
        return (Bits & SignBit) == 0 ? size : -size;
    }
}
