using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Searching;

namespace IsolatedWordSdk.Tests.Searching;

/// <summary>Three random phones and some random frames, with each state's score by its definition.</summary>
internal sealed class ToyPhones
{
    public const int Silence = 0;
    public const int Any = 4;
    public static readonly int[] Spoken = [1, 2, 3];

    private const int Dimension = 4;

    private readonly PhonePrototypes _prototypes;
    private readonly float[][] _frames;
    private readonly Dictionary<(int, int, int, int), float[]> _directions = [];

    public ToyPhones(Random random, int frames)
    {
        Half[] vectors = Arrays.Of(3 * Any * PhonePrototypes.States * Dimension, _ => (Half)random.Gaussian());
        using var file = new MemoryStream();
        new ModelWriter(file).WriteBytes(" a b c"u8);
        file.Write(MemoryMarshal.AsBytes(vectors.AsSpan()));

        _prototypes = new PhonePrototypes(new ModelReader(file.ToArray()), Dimension);
        _frames = Arrays.Of(frames, _ => ToUnitLength(random.Floats(Dimension)));
    }

    public SoundTable Table => SoundTable.Of(_prototypes);

    public float[] ProductsOf(int frame)
    {
        float[] products = new float[Table.Vectors.Slots];
        Table.Vectors.Multiply(_frames[frame], rowCount: 1, Dimension, products, products.Length);
        return products;
    }

    public double ScoreOfSilence(int frame) => 10 * TensorPrimitives.Dot(_frames[frame], _prototypes.OfSilence);

    public double Score(int frame, int left, int phone, int right, int state)
    {
        if (!_directions.TryGetValue((left, phone, right, state), out float[] direction))
        {
            float[] own = _prototypes.Own(phone, state).ToArray();
            float[] ofLeft = Neighbour(left, each => _prototypes.AsLeft(each, state).ToArray());
            float[] ofRight = Neighbour(right, each => _prototypes.AsRight(each, state).ToArray());
            _directions[(left, phone, right, state)] = direction = ToUnitLength(own.Plus(ofLeft).Plus(ofRight));
        }

        return 10 * TensorPrimitives.Dot<float>(_frames[frame], direction);
    }

    private static float[] ToUnitLength(float[] vector) => vector.Times(1 / TensorPrimitives.Norm(vector));

    private static float[] Neighbour(int phone, Func<int, float[]> vectorOf) =>
        phone == Any
            ? Enumerable.Range(0, Any).Select(vectorOf).Aggregate(Signals.Plus).Times(1.0 / Any)
            : vectorOf(phone);
}
