using Avalonia.Controls;

namespace Desktop.Views;

public sealed partial class CommandsView : UserControl
{
    public CommandsView() => InitializeComponent();
}
