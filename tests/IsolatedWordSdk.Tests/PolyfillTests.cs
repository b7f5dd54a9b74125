using System.Numerics;
using System.Numerics.Tensors;
using Arithmetic = IsolatedWordSdk.NetStandard.Arithmetic;
using BitCounts = IsolatedWordSdk.NetStandard.BitCounts;
using Spans = IsolatedWordSdk.NetStandard.Spans;
using Tensors = IsolatedWordSdk.NetStandard.Tensors;

namespace IsolatedWordSdk.Tests;

/// <summary>What stands in for .NET's own members on .NET Standard, against those members.</summary>
public class PolyfillTests
{
    [Fact]
    public void Every_half_widens_to_the_same_float()
    {
        ushort[] all = Arrays.Of(ushort.MaxValue + 1, bits => (ushort)bits);

        Assert.Equal(
            all.Select(bits => (float)BitConverter.UInt16BitsToHalf(bits)),
            all.Select(bits => new NetStandard.Half(bits).ToSingle())
        );
    }

    [Fact]
    public void Bits_are_counted_alike()
    {
        Check.Property(500, random =>
        {
            ulong wide = (ulong)random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(64);
            uint narrow = (uint)wide >> random.Next(32);

            Assert.Equal(BitOperations.LeadingZeroCount(wide), BitCounts.LeadingZeroCount(wide));
            Assert.Equal(BitOperations.LeadingZeroCount(narrow), BitCounts.LeadingZeroCount(narrow));
            Assert.Equal(BitOperations.Log2(narrow), BitCounts.Log2(narrow));
            Assert.Equal(BitOperations.PopCount(narrow), BitCounts.PopCount(narrow));
            Assert.Equal(BitOperations.RoundUpToPowerOf2(narrow), BitCounts.RoundUpToPowerOf2(narrow));
        });
    }

    [Fact]
    public void Functions_of_numbers_agree()
    {
        Check.Property(500, random =>
        {
            double x = random.Pick(random.Gaussian() * 20, random.Next(-9, 9) / 2.0);
            int power = random.Next(-1500, 1500);
            float small = (float)x;

            Check.Near(double.SinPi(x), Arithmetic.SinPi(x), 1e-13);
            Check.Near(double.CosPi(x), Arithmetic.CosPi(x), 1e-13);
            Check.Near(Math.ScaleB(x, power), Arithmetic.ScaleB(x, power), 1e-13);
            Check.Near(float.SinPi(small), Arithmetic.SinCosPi(small).Sin, 1e-6);
            Check.Near(float.Exp2(small), Arithmetic.Exp2(small), 1e-6);
            Check.Near(double.Lerp(x, 3, 0.2), Arithmetic.Lerp(x, 3, 0.2), 1e-13);
            Assert.Equal(Math.DivRem(power, 7), Arithmetic.DivRem(power, 7));
        });
    }

    [Fact]
    public void Functions_of_spans_agree()
    {
        Check.Property(200, random =>
        {
            float[] values = Arrays.Of(random.Next(1, 5), _ => random.Pick(0, 0, -2, 3, float.PositiveInfinity));
            float[] expected = new float[values.Length];
            float[] found = new float[values.Length];
            TensorPrimitives.Max(values, 1f, expected);
            Tensors.Max(values, 1f, found);

            Assert.Equal(expected, found);
            Assert.Equal(TensorPrimitives.IsFiniteAll(values), Tensors.IsFiniteAll(values));
            Assert.Equal(TensorPrimitives.IsFiniteAny(values), Tensors.IsFiniteAny(values));
            Assert.Equal(values.AsSpan().Count(0f), Spans.Count(values, 0f));
            Assert.Equal(values.AsSpan().TrimStart(0f), Spans.TrimStart(values, 0f));
            Assert.Equal(values.AsSpan().TrimEnd(0f), Spans.TrimEnd(values, 0f));
        });
    }

    [Fact]
    public void A_text_has_the_same_characters()
    {
        Check.Property(100, random =>
        {
            string text = new(Arrays.Of(random.Next(6), _ => random.Pick('a', 'ʃ', '\uD83D', '\uDE00')));

            Assert.Equal(
                text.EnumerateRunes().Select(rune => rune.ToString()),
                NetStandard.Runes.EnumerateRunes(text).Select(rune => rune.ToString())
            );
        });
    }

    [Fact]
    public void Collections_keep_the_same_order()
    {
        Check.Property(30, random =>
        {
            var queue = new PriorityQueue<int, int>();
            var ownQueue = new NetStandard.PriorityQueue<int, int>();
            var dictionary = new OrderedDictionary<int, int>();
            var ownDictionary = new NetStandard.OrderedDictionary<int, int>();
            for (int step = 0; step < 100; step++)
            {
                int key = random.Next(20);
                if (random.Next(3) > 0)
                {
                    queue.Enqueue(key, key);
                    ownQueue.Enqueue(key, key);
                    dictionary[key] = ownDictionary[key] = step;
                }
                else
                {
                    Assert.Equal(queue.TryDequeue(out int least, out _), ownQueue.TryDequeue(out int ownLeast, out _));
                    Assert.Equal(least, ownLeast);
                    Assert.Equal(dictionary.Remove(key), ownDictionary.Remove(key));
                }
            }

            Assert.Equal(dictionary.ToArray(), ownDictionary.ToArray());
        });
    }
}
