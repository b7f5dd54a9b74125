using CommunityToolkit.Mvvm.ComponentModel;
using CommunityToolkit.Mvvm.Input;

namespace Desktop.ViewModels;

/// <summary>The window's one message.</summary>
public sealed partial class NoticeViewModel : ObservableObject
{
    [ObservableProperty]
    public partial string? Text { get; private set; }

    [ObservableProperty]
    public partial bool IsWarning { get; private set; }

    public void Tell(string text)
    {
        IsWarning = false;
        Text = text;
    }

    public void Warn(string text)
    {
        IsWarning = true;
        Text = text;
    }

    [RelayCommand]
    public void Dismiss() => Text = null;

    /// <summary>Whether the work was finished. If a device, a file or the input was at fault, this shows why.</summary>
    public async Task<bool> TryAsync(Func<Task> work)
    {
        try
        {
            await work();
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
        catch (Exception error) when (IsRefusal(error))
        {
            Warn(WithoutParameterName(error));
            return false;
        }
    }

    /// <summary>The SDK throws these for a device, a file, a word, a sentence and a set of takes that it cannot use.</summary>
    private static bool IsRefusal(Exception error) =>
        error
            is IOException
                or InvalidDataException
                or ArgumentException
                or FormatException
                or InvalidOperationException;

    private static string WithoutParameterName(Exception error) =>
        error is ArgumentException { ParamName: { } name }
            ? error.Message.Replace($" (Parameter '{name}')", "", StringComparison.Ordinal)
            : error.Message;
}
