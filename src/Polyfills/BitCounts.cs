using System.Numerics;

namespace IsolatedWordSdk.NetStandard;

/// <summary>The members of <see cref="BitOperations"/> that the Polyfill package leaves out.</summary>
internal static class BitCounts
{
    private const int BitsInUInt32 = 32;

    extension(BitOperations)
    {
        public static int LeadingZeroCount(ulong value)
        {
            uint upper = (uint)(value >> BitsInUInt32);
            return upper == 0 ? BitsInUInt32 + LeadingZeroCount((uint)value) : LeadingZeroCount(upper);
        }

        public static int LeadingZeroCount(uint value) => value == 0 ? BitsInUInt32 : BitsInUInt32 - 1 - Log2(value);

        public static int Log2(uint value)
        {
            int highest = 0;
            for (int step = BitsInUInt32 / 2; step > 0; step /= 2)
            {
                highest += value >> (highest + step) == 0 ? 0 : step;
            }

            return highest;
        }

        public static int PopCount(uint value) => value == 0 ? 0 : 1 + PopCount(value & (value - 1));

        public static uint RoundUpToPowerOf2(uint value) => value <= 1 ? value : 2u << Log2(value - 1);
    }
}
