namespace Desktop.Services;

/// <summary>Asks the user for a model's path. Null means that they cancelled.</summary>
public interface IModelPicker
{
    Task<string?> PickToOpenAsync();

    Task<string?> PickToSaveAsync();
}
