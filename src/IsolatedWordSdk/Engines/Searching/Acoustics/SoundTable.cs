using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Searching;

/// <summary>A state of an HMM. It scores a frame by three of the frame's products with a <see cref="SoundTable"/>.</summary>
internal readonly record struct Sound(int Own, int Left, int Right, float Scale)
{
    public float Score(ReadOnlySpan<float> products) => (products[Own] + products[Left] + products[Right]) * Scale;
}

/// <summary>The three states of a phone between two others, or of a piece of a mean take.</summary>
internal readonly record struct Hmm(Sound First, Sound Middle, Sound Last);

/// <summary>The vectors that all phone states are sums of. Immutable, and shared by all searches.</summary>
/// <remarks>
/// A state scores <see cref="Sharpness"/> × cos(frame, own + left + right). The cosine is the sum of three dot products
/// over the length of the sum, so about a thousand products a frame serve every phone in every context.
/// </remarks>
internal sealed class SoundTable
{
    /// <summary>The encoder was trained with cosines times this as log likelihoods.</summary>
    public const float Sharpness = 10;

    public const int Silence = PhonePrototypes.Silence;

    private const int States = PhonePrototypes.States;

    /// <summary>A row of vectors for each state of a phone, of its left neighbour and of its right one.</summary>
    private const int Rows = 3 * States;

    private static readonly ConditionalWeakTable<PhonePrototypes, SoundTable> Made = [];

    private readonly int _dimension;
    private readonly float[] _vectors;

    private SoundTable(PhonePrototypes prototypes)
    {
        _dimension = prototypes.Dimension;
        Phones = prototypes.Phones.Length;
        NeutralVowel = prototypes.Phones.IndexOf("ə");
        Width = Lanes.Pad(Zero + 1);
        _vectors = new float[Rows * Width * _dimension];
        for (int state = 0; state < States; state++)
        {
            for (int phone = 0; phone < Phones; phone++)
            {
                prototypes.Own(phone, state).CopyTo(VectorAt(OwnRow(state) + phone));
                AddNeighbour(prototypes.AsLeft(phone, state), LeftRow(state), phone);
                AddNeighbour(prototypes.AsRight(phone, state), RightRow(state), phone);
            }
        }

        Vectors = PackedVectors.From(Rows * Width, _dimension, (slot, i) => _vectors[slot * _dimension + i]);
        OfSilence = Compose(OwnRow(0) + Silence, Zero, Zero);
    }

    /// <summary>How many phones there are, silence included.</summary>
    public int Phones { get; }

    /// <summary>The vowel of a syllable that has no stress, or −1 if the encoder lacks it.</summary>
    public int NeutralVowel { get; }

    /// <summary>Stands for a neighbour that is not known. Its vectors are the means of all phones'.</summary>
    public int AnyPhone => Phones;

    /// <summary>The place of a vector of zeros.</summary>
    public int Zero => AnyPhone + 1;

    /// <summary>How many places a row has.</summary>
    public int Width { get; }

    public PackedVectors Vectors { get; }

    public Sound OfSilence { get; }

    public static SoundTable Of(PhonePrototypes prototypes) => Made.GetOrAdd(prototypes, static own => new(own));

    public int OwnRow(int state) => state * Width;

    public int LeftRow(int state) => (States + state) * Width;

    public int RightRow(int state) => (2 * States + state) * Width;

    public Sound SoundOf(int left, int phone, int right, int state) =>
        Compose(OwnRow(state) + phone, LeftRow(state) + left, RightRow(state) + right);

    public Hmm HmmOf(int left, int phone, int right) =>
        new(SoundOf(left, phone, right, 0), SoundOf(left, phone, right, 1), SoundOf(left, phone, right, 2));

    /// <summary>The sound of one of the unit vectors whose products follow this table's.</summary>
    public Sound SoundOfExtra(int vector) => new(Vectors.Slots + vector, Zero, Zero, Sharpness);

    private Sound Compose(int own, int left, int right)
    {
        Span<float> sum = stackalloc float[_dimension];
        TensorPrimitives.Add(VectorAt(own), VectorAt(left), sum);
        TensorPrimitives.Add(sum, VectorAt(right), sum);
        float length = TensorPrimitives.Norm(sum) + FrameOperations.LeastLength;
        return new Sound(own, left, right, Sharpness / length);
    }

    private void AddNeighbour(ReadOnlySpan<float> vector, int row, int phone)
    {
        vector.CopyTo(VectorAt(row + phone));
        Span<float> mean = VectorAt(row + AnyPhone);
        TensorPrimitives.MultiplyAdd(vector, 1f / Phones, mean, mean);
    }

    private Span<float> VectorAt(int place) => _vectors.AsSpan(place * _dimension, _dimension);
}
