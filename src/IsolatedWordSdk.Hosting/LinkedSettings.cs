using Microsoft.Extensions.Configuration;

namespace IsolatedWordSdk.Hosting;

/// <summary>Reloads the host's configuration when one of its files that is a link has come to hold something else.</summary>
/// <remarks>Kubernetes updates a ConfigMap by swapping a link to its folder, which the host's own watcher misses.</remarks>
internal sealed class LinkedSettings
{
    private readonly IConfigurationRoot? _root;
    private FileStamp?[] _stamps;

    public LinkedSettings(IConfiguration? configuration)
    {
        _root = configuration as IConfigurationRoot;
        _stamps = [.. ListLinks().Select(FileStamp.Of)];
    }

    public void Refresh()
    {
        FileStamp?[] stamps = [.. ListLinks().Select(FileStamp.Of)];
        if (!stamps.SequenceEqual(_stamps))
        {
            _stamps = stamps;
            _root!.Reload();
        }
    }

    private IEnumerable<string> ListLinks() =>
        (_root?.Providers ?? [])
            .OfType<FileConfigurationProvider>()
            .Select(provider => provider.Source)
            .Where(source => source.ReloadOnChange)
            .Select(source => source.FileProvider?.GetFileInfo(source.Path ?? "").PhysicalPath)
            .OfType<string>()
            .Where(path => new FileInfo(path).LinkTarget is not null);
}
