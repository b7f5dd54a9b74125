using Avalonia.Controls;
using Desktop.ViewModels;

namespace Desktop.Views;

public sealed partial class MainWindow : Window
{
    public MainWindow()
    {
        InitializeComponent();
        Opened += async (_, _) => await ViewModel.StartAsync();
        Closed += (_, _) => ViewModel.Stop();
        Devices.DropDownOpened += async (_, _) => await ViewModel.Microphone.RefreshAsync();
    }

    private MainViewModel ViewModel => (MainViewModel)DataContext!;
}
