using System.ComponentModel;
using System.IO.Hashing;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Features;

/// <summary>
/// A small network that maps mel bands to vectors which tell sounds apart, whatever the voice and the room.
/// </summary>
/// <remarks>docs/methods/encoder.md describes both built-in ones, and their files. Immutable and thread-safe.</remarks>
public sealed class FrameEncoder : IEquatable<FrameEncoder>
{
    internal const int Bands = 32;

    private const int MostBytes = 4 << 20;
    private const int SignatureLength = 4;

    // A pipeline names its encoder long before it runs it, if it ever does, so the built-in ones load on demand.
    private readonly Lazy<byte[]> _bytes;
    private readonly Lazy<INetwork> _network;

    private FrameEncoder(string resource, bool isPhonetic)
    {
        _bytes = new(() => ReadResource(resource));
        _network = new(() => ReadNetwork(_bytes.Value));
        IsPhonetic = isPhonetic;
    }

    private FrameEncoder(byte[] bytes)
    {
        _bytes = new(bytes);
        _network = new(ReadNetwork(bytes));
        IsPhonetic = Network is PhoneticNetwork;
    }

    /// <summary>
    /// The encoder of the default pipeline, trained on thousands of voices in everyday noise. It will not change.
    /// </summary>
    /// <remarks>It gives a frame every 20 ms, and the chance that each is speech.</remarks>
    public static FrameEncoder Phonetic { get; } = new("encoder-2.bin", isPhonetic: true);

    /// <summary>The oldest encoder, for models that were made with it. It cannot hear typed words, and will not change.</summary>
    /// <remarks>It gives a frame every 10 ms.</remarks>
    public static FrameEncoder First { get; } = new("encoder-1.bin", isPhonetic: false);

    /// <summary>The earlier name of <see cref="First"/>. It is not the default pipeline's encoder.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static FrameEncoder Default => First;

    /// <summary>How many values it gives for a frame.</summary>
    public int Dimension => Network.Dimension;

    /// <summary>Whether its network is a <see cref="PhoneticNetwork"/>.</summary>
    internal bool IsPhonetic { get; }

    internal INetwork Network => _network.Value;

    /// <summary>The name that pins built-in weights in a model file.</summary>
    private string BuiltInName => field ??= $"built-in-{Crc32.HashToUInt32(_bytes.Value):x8}";

    /// <summary>
    /// Reads an encoder that a trainer in data/encoder wrote. A model that uses it carries its weights.
    /// </summary>
    /// <exception cref="IOException">The file is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">It is not an encoder.</exception>
    public static FrameEncoder Load(string path)
    {
        using FileStream file = Files.OpenRead(path);
        return Read(file, path);
    }

    /// <summary>Reads an encoder from a stream, such as an embedded resource. The stream stays open.</summary>
    /// <exception cref="InvalidDataException">It is not an encoder.</exception>
    public static FrameEncoder Load(Stream stream) => Read(Guard.NotNull(stream, nameof(stream)), "The stream");

    /// <summary>Tells whether both have the same weights.</summary>
    public bool Equals(FrameEncoder? other) =>
        ReferenceEquals(this, other)
        || (IsPhonetic == other?.IsPhonetic && _bytes.Value.AsSpan().SequenceEqual(other._bytes.Value));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as FrameEncoder);

    /// <inheritdoc/>
    public override int GetHashCode() => _bytes.Value.Length;

    /// <summary>The encoder for what <see cref="ToText"/> wrote, or null if there is none.</summary>
    internal static FrameEncoder? FromText(string text)
    {
        if (FindBuiltIn(encoder => encoder.BuiltInName == text) is { } builtIn)
        {
            return builtIn;
        }

        try
        {
            return text.Length < 2 * MostBytes ? new FrameEncoder(Convert.FromBase64String(text)) : null;
        }
        catch (Exception error) when (error is FormatException or InvalidDataException)
        {
            return null;
        }
    }

    internal string ToText() => FindBuiltIn(Equals)?.BuiltInName ?? Convert.ToBase64String(_bytes.Value);

    private static FrameEncoder Read(Stream stream, string name)
    {
        try
        {
            byte[] bytes = Files.ReadAll(stream, MostBytes) ?? throw new InvalidDataException("it is larger than 4 MB");
            return new FrameEncoder(bytes);
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException(
                $"{name} is not a usable encoder: {error.Message}. Train it again with the scripts in data/encoder.",
                error
            );
        }
    }

    private static FrameEncoder? FindBuiltIn(Predicate<FrameEncoder> match) => Array.Find([Phonetic, First], match);

    private static byte[] ReadResource(string name)
    {
        using Stream weights = typeof(FrameEncoder).Assembly.GetManifestResourceStream(name)!;
        return Files.ReadAll(weights, MostBytes)!;
    }

    private static INetwork ReadNetwork(byte[] bytes)
    {
        bool isPhonetic = bytes.AsSpan().StartsWith(PhoneticNetwork.Signature);
        bool isFirstKind = bytes.AsSpan().StartsWith(FirstNetwork.Signature);
        ModelReader.Require(isPhonetic || isFirstKind, "it does not begin like an encoder");

        var reader = new ModelReader(bytes.AsMemory(SignatureLength));
        INetwork network = isPhonetic ? new PhoneticNetwork(reader) : new FirstNetwork(reader);
        reader.RequireEnd();
        return network;
    }
}
