using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>What a <see cref="PhoneticNetwork"/> has given, in pooled memory for one <c>using</c> block.</summary>
/// <param name="Directions">Unit vectors, as [frame][value].</param>
/// <param name="Cepstra">The clean cepstra, as [frame][value]. A frame of speech has a length of about 1.</param>
/// <param name="SpeechChances">For each frame, the chance from 0 to 1 that it is speech.</param>
internal readonly record struct PhoneticFrames(
    PooledBuffer Directions,
    PooledBuffer Cepstra,
    PooledBuffer SpeechChances
) : IDisposable
{
    public int Count => SpeechChances.Length;

    public static PhoneticFrames Rent() => new(PooledBuffer.Rent(), PooledBuffer.Rent(), PooledBuffer.Rent());

    public void Dispose()
    {
        Directions.Dispose();
        Cepstra.Dispose();
        SpeechChances.Dispose();
    }
}
