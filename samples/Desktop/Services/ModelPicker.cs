using Avalonia.Controls;
using Avalonia.Platform.Storage;

namespace Desktop.Services;

public sealed class ModelPicker(TopLevel window) : IModelPicker
{
    private static readonly FilePickerFileType Models = new("Voice models") { Patterns = ["*.isw"] };

    public async Task<string?> PickToOpenAsync()
    {
        var options = new FilePickerOpenOptions { Title = "Open a model", FileTypeFilter = [Models] };
        IReadOnlyList<IStorageFile> files = await window.StorageProvider.OpenFilePickerAsync(options);
        return files is [var file] ? file.TryGetLocalPath() : null;
    }

    public async Task<string?> PickToSaveAsync()
    {
        var options = new FilePickerSaveOptions
        {
            Title = "Save the model",
            SuggestedFileName = "words.isw",
            DefaultExtension = "isw",
            FileTypeChoices = [Models],
        };
        IStorageFile? file = await window.StorageProvider.SaveFilePickerAsync(options);
        return file?.TryGetLocalPath();
    }
}
