using System.Numerics.Tensors;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Features;

/// <summary>
/// What a <see cref="PhoneticNetwork"/> typically gives for each sound, and for how long, over many voices.
/// </summary>
/// <remarks>A frame is a direction and cepstra. It is the sum of three vectors, as a prototype is. Immutable.</remarks>
internal sealed class TypicalSounds
{
    private const int States = PhonePrototypes.States;
    private const int Silence = PhonePrototypes.Silence;

    /// <summary>
    /// A command is said so many times as slowly as the sentences were read, and its last phone more so.
    /// </summary>
    private const float Slowness = 1.3f;
    private const float FinalLengthening = 1.5f;

    private readonly int _size;
    private readonly float[] _own;
    private readonly float[] _left;
    private readonly float[] _right;
    private readonly float[] _durations;

    public TypicalSounds(ModelReader reader, int phones, int size)
    {
        _size = size;
        _own = reader.ReadHalves(phones * States * size);
        _left = reader.ReadHalves(_own.Length);
        _right = reader.ReadHalves(_own.Length);
        _durations = reader.ReadHalves(phones * States);
    }

    /// <summary>The mean frames of a word that is said alone, with a frame of silence at each end.</summary>
    public IEnumerable<float[]> SynthesizeFrames(int[] phones)
    {
        float[] silence = VectorOf(_own, Silence, state: 0).ToArray();
        yield return silence;
        foreach ((int index, int state, int frames) in ListDurations(phones))
        {
            float[] frame = Compose(
                phones.ElementAtOrDefault(index - 1),
                phones[index],
                phones.ElementAtOrDefault(index + 1),
                state
            );
            foreach (float[] copy in Enumerable.Repeat(frame, frames))
            {
                yield return copy;
            }
        }

        yield return silence;
    }

    /// <summary>How many frames <see cref="SynthesizeFrames"/> gives.</summary>
    public int CountFrames(int[] phones) => 2 + ListDurations(phones).Sum(each => each.Frames);

    private IEnumerable<(int Index, int State, int Frames)> ListDurations(int[] phones)
    {
        float owed = 0;
        for (int index = 0; index < phones.Length; index++)
        {
            float slowness = index == phones.Length - 1 ? Slowness * FinalLengthening : Slowness;
            for (int state = 0; state < States; state++)
            {
                // Every state gets a frame, and what rounding takes from one goes to the next.
                owed += slowness * _durations[phones[index] * States + state];
                int frames = Math.Max(1, (int)MathF.Round(owed));
                owed = Math.Max(-1, owed - frames);
                yield return (index, state, frames);
            }
        }
    }

    private float[] Compose(int before, int phone, int after, int state)
    {
        float[] frame = VectorOf(_own, phone, state).ToArray();
        TensorPrimitives.Add(frame, VectorOf(_left, before, state), frame);
        TensorPrimitives.Add(frame, VectorOf(_right, after, state), frame);
        return frame;
    }

    private ReadOnlySpan<float> VectorOf(float[] table, int phone, int state) =>
        table.AsSpan((phone * States + state) * _size, _size);
}
