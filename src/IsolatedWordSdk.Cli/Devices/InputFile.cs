using System.Buffers;
using System.IO.Pipelines;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Cli.Devices;

/// <summary>
/// A file that holds a model or a recording. It may be a pipe, which can be opened and read only once.
/// </summary>
internal sealed class InputFile : IDisposable
{
    private readonly string _path;
    private readonly Stream? _pipe;

    public InputFile(string path)
    {
        _path = path;
        IsModel = HasNameOfModel(path);
        if (IsModel)
        {
            return;
        }

        FileStream file = Files.OpenRead(path);
        var reader = PipeReader.Create(file);
        Task<ReadResult> reading = reader.ReadAtLeastAsync(ZipMark.Length).AsTask();
        ReadOnlySequence<byte> start = reading.GetAwaiter().GetResult().Buffer;
        IsModel = new SequenceReader<byte>(start).IsNext(ZipMark);
        reader.AdvanceTo(start.Start);
        if (file.CanSeek)
        {
            reader.Complete();
        }
        else
        {
            _pipe = reader.AsStream();
        }
    }

    public bool IsModel { get; }

    private static ReadOnlySpan<byte> ZipMark => "PK"u8;

    /// <summary>Tells a model by its name or its first bytes. A pipe, which has no length, is left unread.</summary>
    public static bool LooksLikeModel(string path)
    {
        if (!File.Exists(path) || new FileInfo(path) is not { LinkTarget: null, Length: > 0 })
        {
            return HasNameOfModel(path);
        }

        using var file = new InputFile(path);
        return file.IsModel;
    }

    public Recognizer LoadModel() => _pipe is null ? Recognizer.Load(_path) : Recognizer.Load(_pipe);

    public AudioClip LoadClip() =>
        _pipe is null ? new Recording(_path).WithFfmpeg().Load() : AudioClip.Load(_pipe, _path);

    public void Dispose() => _pipe?.Dispose();

    private static bool HasNameOfModel(string path) => path.EndsWith(".isw", StringComparison.OrdinalIgnoreCase);
}
