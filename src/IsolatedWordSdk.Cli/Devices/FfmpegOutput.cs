using System.Diagnostics;
using System.Text;

namespace IsolatedWordSdk.Cli.Devices;

/// <summary>What a run of ffmpeg writes. If ffmpeg fails, the stream ends with its complaint.</summary>
internal sealed class FfmpegOutput : Stream
{
    private const int MostComplaints = 2;

    private readonly Process _process;
    private readonly string _path;

    /// <summary>Its latest lines of errors, since the last tell why it gave up.</summary>
    private readonly Queue<string> _complaints = [];

    /// <exception cref="System.ComponentModel.Win32Exception">The program cannot be started.</exception>
    public FfmpegOutput(ProcessStartInfo command, string path)
    {
        command.RedirectStandardOutput = true;
        command.RedirectStandardError = true;
        command.StandardErrorEncoding = Encoding.UTF8;
        _path = path;
        _process = Process.Start(command)!;
        _process.ErrorDataReceived += (_, line) => Remember(line.Data);
        _process.BeginErrorReadLine();
    }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    /// <exception cref="IOException">ffmpeg has failed.</exception>
    public override int Read(Span<byte> buffer)
    {
        int count = _process.StandardOutput.BaseStream.Read(buffer);
        if (count == 0 && !buffer.IsEmpty)
        {
            ThrowIfFailed();
        }

        return count;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            // With nobody to write to, ffmpeg ends.
            _process.StandardOutput.Dispose();
            _process.Dispose();
        }

        base.Dispose(disposing);
    }

    private void Remember(string? line)
    {
        if (string.IsNullOrWhiteSpace(line))
        {
            return;
        }

        _complaints.Enqueue(line.Trim());
        if (_complaints.Count > MostComplaints)
        {
            _complaints.Dequeue();
        }
    }

    private void ThrowIfFailed()
    {
        // This also waits for the last line of errors.
        _process.WaitForExit();
        if (_process.ExitCode != 0)
        {
            string reason = _complaints.Count > 0 ? string.Join("; ", _complaints) : $"status {_process.ExitCode}";
            throw new IOException(
                $"ffmpeg could not convert {_path} ({reason}). Check that it is whole and holds audio."
            );
        }
    }
}
