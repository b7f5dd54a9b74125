// dotnet run --project samples/Desktop
using Avalonia;

namespace Desktop;

internal static class Program
{
    [STAThread]
    private static int Main(string[] args) => BuildAvaloniaApp().StartWithClassicDesktopLifetime(args);

    /// <summary>The XAML previewer looks for this name.</summary>
    private static AppBuilder BuildAvaloniaApp() => AppBuilder.Configure<App>().UsePlatformDetect().WithInterFont();
}
