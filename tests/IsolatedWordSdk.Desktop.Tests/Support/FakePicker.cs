using Desktop.Services;

namespace IsolatedWordSdk.Desktop.Tests.Support;

/// <summary>Always picks words.isw in a folder of its own.</summary>
internal sealed class FakePicker : IModelPicker, IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public string Path => System.IO.Path.Combine(_folder.FullName, "words.isw");

    public Task<string?> PickToOpenAsync() => Task.FromResult<string?>(Path);

    public Task<string?> PickToSaveAsync() => Task.FromResult<string?>(Path);

    public void Dispose() => _folder.Delete(recursive: true);
}
