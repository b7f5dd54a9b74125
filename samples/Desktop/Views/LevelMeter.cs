using Avalonia;
using Avalonia.Controls;
using Avalonia.Media;

namespace Desktop.Views;

/// <summary>Draws levels from 0 to 1 as a row of bars, which fade towards the oldest.</summary>
public sealed class LevelMeter : Control
{
    public static readonly StyledProperty<IReadOnlyList<double>?> LevelsProperty = AvaloniaProperty.Register<
        LevelMeter,
        IReadOnlyList<double>?
    >(nameof(Levels));

    public static readonly StyledProperty<IBrush?> FillProperty = AvaloniaProperty.Register<LevelMeter, IBrush?>(
        nameof(Fill)
    );

    private const double BarWidth = 3;
    private const double OldestOpacity = 0.25;

    static LevelMeter() => AffectsRender<LevelMeter>(LevelsProperty, FillProperty);

    public IReadOnlyList<double>? Levels
    {
        get => GetValue(LevelsProperty);
        set => SetValue(LevelsProperty, value);
    }

    public IBrush? Fill
    {
        get => GetValue(FillProperty);
        set => SetValue(FillProperty, value);
    }

    public override void Render(DrawingContext context)
    {
        IReadOnlyList<double> levels = Levels ?? [];
        for (int index = 0; index < levels.Count; index++)
        {
            double position = (double)index / levels.Count;

            // Squaring keeps the room's noise low beside speech.
            double height = Math.Max(BarWidth, levels[index] * levels[index] * Bounds.Height);
            var bar = new Rect(position * Bounds.Width, (Bounds.Height - height) / 2, BarWidth, height);
            using (context.PushOpacity(double.Lerp(OldestOpacity, 1, position)))
            {
                context.DrawRectangle(Fill, pen: null, new RoundedRect(bar, BarWidth / 2));
            }
        }
    }
}
