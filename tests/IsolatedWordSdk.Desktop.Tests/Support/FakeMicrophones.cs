using System.Collections.Concurrent;
using Desktop.Services;

namespace IsolatedWordSdk.Desktop.Tests.Support;

internal sealed class FakeMicrophones : IMicrophones
{
    public const string NoneFound = "No microphone was found.";

    public IReadOnlyList<string> Connected { get; set; } = ["Built-in", "Headset"];

    public ConcurrentQueue<FakeMicrophone> Opened { get; } = [];

    public IReadOnlyList<string> List() => Connected.Count > 0 ? Connected : throw new IOException(NoneFound);

    public IOpenMicrophone Open(string? name)
    {
        if (Connected.Count == 0)
        {
            throw new IOException(NoneFound);
        }

        var microphone = new FakeMicrophone(name);
        Opened.Enqueue(microphone);
        return microphone;
    }
}
