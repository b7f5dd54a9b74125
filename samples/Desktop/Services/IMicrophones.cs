using IsolatedWordSdk.Streaming;

namespace Desktop.Services;

/// <summary>The capture devices. Both methods may block, and throw <see cref="IOException"/>.</summary>
public interface IMicrophones
{
    IReadOnlyList<string> List();

    /// <summary>Opens the device of that name, or the system's default for null.</summary>
    IOpenMicrophone Open(string? name);
}

public interface IOpenMicrophone : IAudioSource, IDisposable
{
    /// <summary>The latest peak, from 0 to 1.</summary>
    double Level { get; }
}
