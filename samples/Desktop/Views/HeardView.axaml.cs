using Avalonia.Controls;

namespace Desktop.Views;

public sealed partial class HeardView : UserControl
{
    public HeardView() => InitializeComponent();
}
