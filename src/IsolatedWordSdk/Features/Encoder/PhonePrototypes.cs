using System.Collections.Immutable;
using System.Numerics.Tensors;
using System.Text;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Features;

/// <summary>Where a <see cref="PhoneticNetwork"/> points during each sound, so that any string of phones has a model.</summary>
/// <remarks>
/// A phone has three states. A state's prototype is the direction of own[phone] + left[phone before] + right[phone
/// after], each a vector learned for that state. So a run of phones need never have been heard. Immutable.
/// </remarks>
internal sealed class PhonePrototypes
{
    public const int States = 3;

    /// <summary>The phone that stands before and after a word. Its name is empty.</summary>
    public const int Silence = 0;

    private const int MostPhones = 256;

    private readonly int _dimension;
    private readonly float[] _own;
    private readonly float[] _left;
    private readonly float[] _right;

    public PhonePrototypes(ModelReader reader, int dimension)
    {
        Phones = [.. Encoding.UTF8.GetString(reader.ReadBytes()).Split(' ')];
        ModelReader.Require(Phones.Length <= MostPhones && Phones[Silence].Length == 0, "its list of phones is wrong");

        _dimension = dimension;
        int values = Phones.Length * States * dimension;
        _own = reader.ReadHalves(values);
        _left = reader.ReadHalves(values);
        _right = reader.ReadHalves(values);
    }

    /// <summary>The phones in IPA, with diacritics decomposed. A phone is known by its index here.</summary>
    public ImmutableArray<string> Phones { get; }

    /// <summary>Three frames for each phone of a word that is said alone, and one for each silence that it lists.</summary>
    public FeatureSequence Spell(ReadOnlySpan<int> phones)
    {
        var frames = new List<float>();
        for (int index = 0; index < phones.Length; index++)
        {
            int before = index > 0 ? phones[index - 1] : Silence;
            int after = index + 1 < phones.Length ? phones[index + 1] : Silence;
            int states = phones[index] == Silence ? 1 : States;
            for (int state = 0; state < states; state++)
            {
                frames.AddRange(Compose(before, phones[index], after, state));
            }
        }

        return new FeatureSequence(new FeatureFormat(FeatureKind.General, _dimension), frames.ToArray());
    }

    private float[] Compose(int before, int phone, int after, int state)
    {
        float[] prototype = VectorOf(_own, phone, state).ToArray();

        // Silence sounds the same whatever lies around it.
        if (phone != Silence)
        {
            TensorPrimitives.Add(prototype, VectorOf(_left, before, state), prototype);
            TensorPrimitives.Add(prototype, VectorOf(_right, after, state), prototype);
        }

        FrameOperations.ScaleToLength(prototype, 1, prototype);
        return prototype;
    }

    private ReadOnlySpan<float> VectorOf(float[] table, int phone, int state) =>
        table.AsSpan((phone * States + state) * _dimension, _dimension);
}
