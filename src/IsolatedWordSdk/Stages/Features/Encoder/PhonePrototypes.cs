using System.Collections.Immutable;
using System.Numerics.Tensors;
using System.Text;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>
/// Where a <see cref="PhoneticNetwork"/> points during each sound, so that any string of phones has a model.
/// </summary>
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

    /// <summary>In fluent speech a word takes about this share of the time that it takes alone.</summary>
    private const float Brisk = 0.7f;

    private const int FewestBriskFrames = 6;

    /// <summary>By a direction's cosine with the prototype of silence.</summary>
    private static readonly Ramp IsSpeech = new(0.85f, 0.5f);

    private readonly int _dimension;
    private readonly float[] _own;
    private readonly float[] _left;
    private readonly float[] _right;
    private readonly float[] _ofSilence;

    /// <summary>Silence, and then each state of each phone between average neighbours: all that may be said.</summary>
    private readonly PackedVectors _freeLoop;

    public PhonePrototypes(ModelReader reader, int dimension)
    {
        Phones = [.. Encoding.UTF8.GetString(reader.ReadBytes()).Split(' ')];
        ModelReader.Require(Phones.Length <= MostPhones && Phones[Silence].Length == 0, "its list of phones is wrong");

        _dimension = dimension;
        int values = Phones.Length * States * dimension;
        _own = reader.ReadHalves(values);
        _left = reader.ReadHalves(values);
        _right = reader.ReadHalves(values);
        _ofSilence = Compose(Silence, Silence, Silence, state: 0);
        _freeLoop = PackFreeLoop();
    }

    /// <summary>The phones in IPA, with diacritics decomposed. A phone is known by its index here.</summary>
    public ImmutableArray<string> Phones { get; }

    /// <summary>How many values a prototype has.</summary>
    public int Dimension => _dimension;

    public ReadOnlySpan<float> OfSilence => _ofSilence;

    /// <summary>A phone's own part of the prototype of one of its states.</summary>
    public ReadOnlySpan<float> Own(int phone, int state) => VectorOf(_own, phone, state);

    /// <summary>What a phone adds to a state of the one after it.</summary>
    public ReadOnlySpan<float> AsLeft(int phone, int state) => VectorOf(_left, phone, state);

    /// <summary>What a phone adds to a state of the one before it.</summary>
    public ReadOnlySpan<float> AsRight(int phone, int state) => VectorOf(_right, phone, state);

    /// <summary>How far a direction of length 1 is speech and not a pause, from 0 to 1.</summary>
    public float MeasureSpeech(ReadOnlySpan<float> direction) =>
        IsSpeech.At(TensorPrimitives.Dot(direction, _ofSilence));

    /// <summary>For each frame of features, whether it is more pause than speech.</summary>
    public ImmutableArray<bool> FindSilence(FeatureSequence frames) =>
        [.. Enumerable.Range(0, frames.Count).Select(t => !Sounds(frames[t]))];

    /// <summary>Whether a frame of features, which begins with a direction, is more speech than pause.</summary>
    private bool Sounds(ReadOnlySpan<float> frame)
    {
        Span<float> direction = stackalloc float[_dimension];
        FrameOperations.ScaleToLength(frame[.._dimension], 1, direction);
        return MeasureSpeech(direction) > 0.5f;
    }

    /// <summary>
    /// How a word that was said alone may sound in a string: with no pause at either end, and at its own pace or
    /// faster.
    /// </summary>
    public FeatureSequence[] InString(FeatureSequence word)
    {
        FeatureSequence core = Trim(word);
        return [core, core.Thin(Math.Max(FewestBriskFrames, (int)(Brisk * core.Count)))];
    }

    /// <summary>A word with no pause at either end.</summary>
    public FeatureSequence Trim(FeatureSequence word)
    {
        int[] sounding = [.. Enumerable.Range(0, word.Count).Where(t => Sounds(word[t]))];
        return sounding.Length == 0 ? word : word.Slice(sounding[0], sounding[^1] + 1 - sounding[0]);
    }

    /// <summary>
    /// For each of some directions, its cosine with the nearest sound of all. The caller disposes them.
    /// </summary>
    public Scratch MeasureFreeLoop(ReadOnlySpan<float> directions)
    {
        int count = directions.Length / _dimension;
        using var cosines = new Scratch(count * _freeLoop.Slots);
        _freeLoop.Multiply(directions, count, _dimension, cosines.Span, _freeLoop.Slots);
        TensorPrimitives.Negate(cosines.Span, cosines.Span);

        var nearest = new Scratch(count);
        for (int t = 0; t < count; t++)
        {
            nearest.Span[t] = -Elementwise.Least(cosines.Span.Slice(t * _freeLoop.Slots, _freeLoop.Count));
        }

        return nearest;
    }

    /// <summary>
    /// Three frames for each phone of a word that is said alone, and one for each silence that it lists.
    /// </summary>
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

    private PackedVectors PackFreeLoop()
    {
        var loop = new PackedVectors(1 + (Phones.Length - 1) * States, _dimension);
        loop.Set(0, _ofSilence);
        float[] prototype = new float[_dimension];
        for (int state = 0; state < States; state++)
        {
            float[] neighbours = new float[_dimension];
            for (int phone = 0; phone < Phones.Length; phone++)
            {
                TensorPrimitives.MultiplyAdd(VectorOf(_left, phone, state), 1f / Phones.Length, neighbours, neighbours);
                TensorPrimitives.MultiplyAdd(
                    VectorOf(_right, phone, state),
                    1f / Phones.Length,
                    neighbours,
                    neighbours
                );
            }

            for (int phone = 1; phone < Phones.Length; phone++)
            {
                TensorPrimitives.Add(VectorOf(_own, phone, state), neighbours, prototype);
                FrameOperations.ScaleToLength(prototype, 1, prototype);
                loop.Set(1 + (phone - 1) * States + state, prototype);
            }
        }

        return loop;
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
