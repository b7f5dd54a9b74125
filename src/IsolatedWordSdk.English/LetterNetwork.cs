using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace IsolatedWordSdk.English;

/// <summary>Chooses each letter's sound, from the last letter to the first. Immutable and thread-safe.</summary>
/// <remarks>A sound is no phone, one or two. The constants are those of data/spelling/reader.py.</remarks>
internal sealed class LetterNetwork
{
    private const string Letters = "abcdefghijklmnopqrstuvwxyz'";
    private const int Layers = 3;

    // A letter is seen with so many on either side, and with the sounds of so many after it.
    private const int Reach = 6;
    private const int SoundsSeen = 3;

    /// <summary>This symbol lies beyond a word's ends. The letters follow it, and then the sounds.</summary>
    private const int Outside = 0;
    private static readonly int FirstSound = 1 + Letters.Length;

    private readonly string[] _sounds;
    private readonly float[][] _symbols;
    private readonly Layer[] _layers = new Layer[Layers];

    public LetterNetwork(string[] sounds, BinaryReader reader)
    {
        _sounds = sounds;
        _symbols = ReadMatrix(reader);
        for (int i = 0; i < Layers; i++)
        {
            _layers[i] = new Layer(Weights: ReadMatrix(reader), Biases: ReadMatrix(reader)[0]);
        }
    }

    /// <summary>The phones of a word in lower case, with spaces between them.</summary>
    public string Read(string word)
    {
        int[] margin = [.. Enumerable.Repeat(Outside, Reach)];
        int[] letters =
        [
            .. margin,
            .. word.Select(letter => 1 + Letters.IndexOf(letter, StringComparison.Ordinal)),
            .. margin,
        ];
        int[] decided = [.. Enumerable.Repeat(Outside, word.Length + SoundsSeen)];
        for (int at = word.Length - 1; at >= 0; at--)
        {
            int[] seen = [.. letters.AsSpan(at, 2 * Reach + 1), .. decided.AsSpan(at + 1, SoundsSeen)];
            decided[at] = FirstSound + Choose(seen);
        }

        IEnumerable<string> sounds = decided.Take(word.Length).Select(symbol => _sounds[symbol - FirstSound]);
        return string.Join(' ', sounds.Where(sound => sound.Length > 0));
    }

    private static float[][] ReadMatrix(BinaryReader reader)
    {
        float[][] rows = new float[reader.ReadInt32()][];
        int columns = reader.ReadInt32();
        for (int row = 0; row < rows.Length; row++)
        {
            ReadOnlySpan<byte> bytes = reader.ReadBytes(columns * Unsafe.SizeOf<Half>());
            rows[row] = new float[columns];
            TensorPrimitives.ConvertToSingle(MemoryMarshal.Cast<byte, Half>(bytes), rows[row]);
        }

        return rows;
    }

    private int Choose(int[] seen)
    {
        float[] values = [.. seen.SelectMany(symbol => _symbols[symbol])];
        foreach (Layer hidden in _layers.AsSpan(..^1))
        {
            values = hidden.Apply(values);
            TensorPrimitives.Max(values, 0, values);
        }

        return TensorPrimitives.IndexOfMax<float>(_layers[^1].Apply(values));
    }

    private sealed record Layer(float[][] Weights, float[] Biases)
    {
        public float[] Apply(float[] inputs) =>
            [.. Weights.Zip(Biases, (row, bias) => TensorPrimitives.Dot<float>(row, inputs) + bias)];
    }
}
