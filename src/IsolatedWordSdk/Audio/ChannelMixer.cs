using System.Numerics.Tensors;

namespace IsolatedWordSdk.Audio;

/// <summary>Mixes interleaved channels down to one.</summary>
internal sealed class ChannelMixer(int channels)
{
    public void Mix(ReadOnlySpan<float> interleaved, Span<float> mono, float gain)
    {
        if (channels == 1)
        {
            TensorPrimitives.Multiply(interleaved, gain, mono);
            return;
        }

        for (int i = 0; i < mono.Length; i++)
        {
            float sum = 0;
            foreach (float sample in interleaved.Slice(i * channels, channels))
            {
                sum += sample * gain;
            }

            mono[i] = sum / channels;
        }
    }
}
