using System.Numerics.Tensors;

namespace IsolatedWordSdk.Cli.Devices;

/// <summary>A bar on the terminal's last line that follows the input level. A pipe gets nothing.</summary>
internal sealed class LevelMeter(Terminal terminal) : IDisposable
{
    private const int BarWidth = 30;

    /// <summary>The bar, its brackets and the figure after it.</summary>
    private const int LineWidth = BarWidth + 10;

    /// <summary>An empty bar is this far under full scale.</summary>
    private const int RangeDecibels = 60;
    private const int UpdatesPerSecond = 20;

    private float _peak;
    private int _samples;

    public void Show(ReadOnlySpan<float> chunk, int sampleRate)
    {
        if (!terminal.IsInteractive || chunk.IsEmpty)
        {
            return;
        }

        _peak = Math.Max(_peak, Math.Abs(TensorPrimitives.MaxMagnitude(chunk)));
        _samples += chunk.Length;
        if (_samples >= sampleRate / UpdatesPerSecond)
        {
            Draw();
            _peak = 0;
            _samples = 0;
        }
    }

    /// <summary>Makes room for a line of text.</summary>
    public void Erase()
    {
        if (terminal.IsInteractive)
        {
            terminal.Errors.Write($"\r{new string(' ', LineWidth)}\r");
        }
    }

    public void Dispose() => Erase();

    private void Draw()
    {
        double decibels = Math.Clamp(20 * Math.Log10(_peak), -RangeDecibels, 0);
        int filled = (int)(BarWidth * (1 + decibels / RangeDecibels));
        string bar = new string('#', filled).PadRight(BarWidth);
        string level = $"{decibels:0} dB".PadLeft(6);
        terminal.Errors.Write($"\r[{bar}] {level}");
    }
}
