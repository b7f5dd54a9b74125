using System.Globalization;

namespace Desktop.Services;

public sealed class SystemMicrophones : IMicrophones
{
    public IReadOnlyList<string> List() => [.. Microphone.List().Select(device => device.Name)];

    public IOpenMicrophone Open(string? name) => new Opened(Microphone.Open(name is null ? null : NumberOf(name)));

    /// <summary>A name may be part of another, and the numbers change as devices come and go.</summary>
    private static string NumberOf(string name)
    {
        foreach (MicrophoneDevice device in Microphone.List())
        {
            if (device.Name == name)
            {
                return device.Number.ToString(CultureInfo.InvariantCulture);
            }
        }

        throw new IOException($"“{name}” is no longer connected. Choose another microphone.");
    }

    private sealed class Opened(Microphone microphone) : IOpenMicrophone
    {
        public int SampleRate => microphone.SampleRate;

        public double Level => microphone.Level;

        public IAsyncEnumerable<ReadOnlyMemory<float>> ReadAsync(CancellationToken cancellationToken = default) =>
            microphone.ReadAsync(cancellationToken);

        public void Dispose() => microphone.Dispose();
    }
}
