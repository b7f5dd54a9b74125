using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Tests.Storage;

public sealed class AsyncTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_model_passes_through_streams_that_refuse_to_block()
    {
        using var stream = new AsyncOnlyStream();

        await TestData.Recognizer.SaveAsync(stream);
        stream.Position = 0;
        Recognizer loaded = await Recognizer.LoadAsync(stream);

        Assert.Equal(TestData.Recognizer.ToBytes(), loaded.ToBytes());
    }

    [Fact]
    public async Task A_cancelled_save_leaves_the_file_and_a_damaged_one_is_named()
    {
        string path = _folder.Write("words.isw", "not a model");

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            TestData.Recognizer.SaveAsync(path, new CancellationToken(canceled: true))
        );
        InvalidDataException error = await Assert.ThrowsAsync<InvalidDataException>(() => Recognizer.LoadAsync(path));

        Assert.StartsWith($"{path} is not a model", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_encoder_is_read_from_a_stream()
    {
        using FileStream file = File.OpenRead(Path.Combine(TestData.Root, "data", "encoder", "encoder-2.bin"));

        Assert.Equal(FrameEncoder.Phonetic, FrameEncoder.Load(file));
        Check.Fails<InvalidDataException>(() => FrameEncoder.Load(file), "not a usable encoder");
    }

    /// <summary>It acts as the body of a web request does.</summary>
    private sealed class AsyncOnlyStream : MemoryStream
    {
        public override int Read(Span<byte> buffer) => throw new InvalidOperationException();

        public override int Read(byte[] buffer, int offset, int count) => throw new InvalidOperationException();

        public override void Write(ReadOnlySpan<byte> buffer) => throw new InvalidOperationException();

        public override void Write(byte[] buffer, int offset, int count) => throw new InvalidOperationException();

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            byte[] block = new byte[buffer.Length];
            int count = base.Read(block, 0, block.Length);
            block.CopyTo(buffer);
            return ValueTask.FromResult(count);
        }

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            base.Write(buffer.ToArray(), 0, buffer.Length);
            return default;
        }
    }
}
