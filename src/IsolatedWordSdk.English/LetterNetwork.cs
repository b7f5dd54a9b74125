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

    /// <summary>What each symbol adds to the first layer from each place. Any thread may work one out on its first use.</summary>
    private readonly float[]?[,] _contributions;

    public LetterNetwork(string[] sounds, BinaryReader reader)
    {
        _sounds = sounds;
        _symbols = ReadMatrix(reader);
        for (int i = 0; i < Layers; i++)
        {
            _layers[i] = new Layer(Transpose(ReadMatrix(reader)), Biases: ReadMatrix(reader)[0]);
        }

        _contributions = new float[(2 * Reach) + 1 + SoundsSeen, _symbols.Length][];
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

    private static float[][] Transpose(float[][] rows) =>
        [.. Enumerable.Range(0, rows[0].Length).Select(column => Array.ConvertAll(rows, row => row[column]))];

    private int Choose(int[] seen)
    {
        float[] values = [.. _layers[0].Biases];
        for (int place = 0; place < seen.Length; place++)
        {
            TensorPrimitives.Add(values, ContributionOf(seen[place], place), values);
        }

        foreach (Layer layer in _layers.AsSpan(1..))
        {
            TensorPrimitives.Max(values, 0, values);
            values = layer.AddWeighted(values, firstInput: 0, [.. layer.Biases]);
        }

        return TensorPrimitives.IndexOfMax(values);
    }

    private float[] ContributionOf(int symbol, int place)
    {
        float[] embedding = _symbols[symbol];
        Layer first = _layers[0];
        return _contributions[place, symbol] ??= first.AddWeighted(
            embedding,
            place * embedding.Length,
            new float[first.Biases.Length]
        );
    }

    /// <summary>The weights lie as [input][output], so an input of 0 costs nothing. Most are 0 after rectifying.</summary>
    private sealed record Layer(float[][] Weights, float[] Biases)
    {
        public float[] AddWeighted(float[] inputs, int firstInput, float[] sums)
        {
            for (int i = 0; i < inputs.Length; i++)
            {
                if (inputs[i] != 0)
                {
                    TensorPrimitives.MultiplyAdd(Weights[firstInput + i], inputs[i], sums, sums);
                }
            }

            return sums;
        }
    }
}
