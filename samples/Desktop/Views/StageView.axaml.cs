using Avalonia.Controls;

namespace Desktop.Views;

public sealed partial class StageView : UserControl
{
    public StageView() => InitializeComponent();
}
