using System.Numerics.Tensors;

namespace IsolatedWordSdk.Cli.Devices;

/// <summary>A bar on the terminal's last line that follows the input level. A pipe gets nothing.</summary>
internal sealed class LevelMeter(Terminal terminal) : IDisposable
{
    private const int Width = 30;
    private const int Range = 60;

    private float _peak;
    private int _samples;

    public void Show(ReadOnlySpan<float> chunk)
    {
        if (!terminal.IsInteractive || chunk.IsEmpty)
        {
            return;
        }

        (_peak, _samples) = (Math.Max(_peak, Math.Abs(TensorPrimitives.MaxMagnitude(chunk))), _samples + chunk.Length);
        if (_samples >= Microphone.SampleRate / 20)
        {
            double decibels = Math.Clamp(20 * Math.Log10(_peak), -Range, 0);
            terminal.Errors.Write($"\r[{new string('#', (int)(Width * (1 + decibels / Range))),-Width}] {decibels,3:0} dB");
            (_peak, _samples) = (0, 0);
        }
    }

    /// <summary>Makes room for a line of text.</summary>
    public void Erase() => terminal.Errors.Write(terminal.IsInteractive ? $"\r{"",Width + 10}\r" : "");

    public void Dispose() => Erase();
}
