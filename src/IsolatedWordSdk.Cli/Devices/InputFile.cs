using System.Buffers;
using System.IO.Pipelines;
using IsolatedWordSdk.Audio;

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
        IsModel = path.EndsWith(".isw", StringComparison.OrdinalIgnoreCase);
        if (IsModel)
        {
            return;
        }

        FileStream file = Open(path);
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

    /// <summary>Opens a file that another program may still be writing.</summary>
    public static FileStream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string problem = error switch
            {
                _ when Directory.Exists(path) => "is a folder. Name a file",
                _ when File.Exists(path) => "may not be read. Check its permissions",
                _ => "does not exist. Check the path",
            };
            throw new IOException($"{path} {problem}.", error);
        }
    }

    public Recognizer LoadModel() => _pipe is null ? Recognizer.Load(_path) : Recognizer.Load(_pipe);

    public AudioClip LoadClip() =>
        _pipe is null ? new Recording(_path).WithFfmpeg().Load() : AudioClip.Load(_pipe, _path);

    public void Dispose() => _pipe?.Dispose();
}
