using Avalonia.Controls;

namespace Desktop.Views;

public sealed partial class WordsView : UserControl
{
    public WordsView() => InitializeComponent();
}
