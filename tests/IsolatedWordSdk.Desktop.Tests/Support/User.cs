using System.Diagnostics;
using System.Runtime.CompilerServices;
using Avalonia;
using Avalonia.Automation;
using Avalonia.Controls;
using Avalonia.Headless;
using Avalonia.Input;
using Avalonia.VisualTree;
using Desktop;
using Desktop.ViewModels;
using Desktop.Views;

namespace IsolatedWordSdk.Desktop.Tests.Support;

/// <summary>Works the real window by mouse and keyboard, and reads what it shows.</summary>
internal sealed class User
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(5);
    private static readonly HeadlessUnitTestSession Session = HeadlessUnitTestSession.StartNew(
        typeof(App),
        AvaloniaTestIsolationLevel.PerAssembly
    );

    private readonly MainWindow _window;

    private User(FakeMicrophones microphones, FakePicker picker)
    {
        Microphones = microphones;
        ModelPath = picker.Path;
        _window = new MainWindow { DataContext = new MainViewModel(microphones, picker) };
    }

    public FakeMicrophones Microphones { get; }

    public string ModelPath { get; }

    public string? Message => _window.GetControl<TextBlock>("Message").Text;

    public string[] Words => TextsIn(Find<ItemsControl>("Words"));

    public string[] Heard => TextsIn(Find<ItemsControl>("Heard"));

    /// <summary>Runs a test on the UI thread, in a new window that has its first words.</summary>
    public static Task RunAsync(Func<User, Task> test, FakeMicrophones? microphones = null) =>
        Session.Dispatch(
            async () =>
            {
                using var picker = new FakePicker();
                var user = new User(microphones ?? new FakeMicrophones(), picker);
                user._window.Show();
                try
                {
                    await user.SeeAsync("lights on");
                    await test(user);
                }
                finally
                {
                    user.Close();
                }

                // Only the overload with a result awaits the test.
                return true;
            },
            TestContext.Current.CancellationToken
        );

    public T Find<T>(string? name = null)
        where T : Control => All<T>(_window).Single(control => name is null || control.Name == name);

    public bool Sees(string text) => TextsIn(_window).Contains(text);

    public Task SeeAsync(string text) => UntilAsync(() => Sees(text), $"“{text}” is shown");

    public async Task UntilAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        var waited = Stopwatch.StartNew();
        while (!condition())
        {
            if (waited.Elapsed > Patience)
            {
                Assert.Fail($"Expected: {what}. The window shows: {string.Join(" | ", TextsIn(_window))}");
            }

            await Task.Delay(BetweenLooks);
        }
    }

    public Button Button(string label) =>
        All<Button>(_window)
            .Where(button => button.IsEffectivelyVisible)
            .First(button => label.Equals(button.Content) || label == AutomationProperties.GetName(button));

    public void Click(string label) => Click(Button(label));

    public void Type(string text)
    {
        Click(Field("New word"));
        _window.KeyTextInput(text);
    }

    public void Replace(string field, string text)
    {
        Click(Field(field));
        Field(field).SelectAll();
        _window.KeyTextInput(text);
    }

    /// <summary>Waits until the action has given the listener something else to listen for.</summary>
    public Task TrainedByAsync(Action action)
    {
        CommandsViewModel commands = ((MainViewModel)_window.DataContext!).Commands;
        Commands? before = commands.Current;
        action();
        return UntilAsync(() => commands.Current?.Recognizer != before?.Recognizer);
    }

    public void PressEnter() => _window.KeyPressQwerty(PhysicalKey.Enter, RawInputModifiers.None);

    public void Close() => _window.Close();

    /// <summary>The microphone that the action has the window open.</summary>
    public async Task<FakeMicrophone> OpenedByAsync(Action action)
    {
        int before = Microphones.Opened.Count;
        action();
        await UntilAsync(() => Microphones.Opened.Count > before);
        return Microphones.Opened.Last();
    }

    public Task<FakeMicrophone> ListenAsync() => OpenedByAsync(() => Click("Start listening"));

    public Task<FakeMicrophone> RecordAsync(string word)
    {
        Type(word);
        return OpenedByAsync(() => Click("Record it"));
    }

    public async Task<Recognizer> SaveAsync()
    {
        Click("Save…");
        await SeeAsync("Saved words.isw.");
        return await Recognizer.LoadAsync(ModelPath);
    }

    private TextBox Field(string name) =>
        All<TextBox>(_window).Single(box => AutomationProperties.GetName(box) == name);

    private void Click(Control control)
    {
        Assert.True(control.IsEffectivelyEnabled);
        Point centre = control.TranslatePoint(new Rect(control.Bounds.Size).Center, _window)!.Value;
        _window.MouseDown(centre, MouseButton.Left);
        _window.MouseUp(centre, MouseButton.Left);
    }

    private string[] TextsIn(Control parent) =>
        [.. All<TextBlock>(parent).Where(block => block.IsEffectivelyVisible).Select(block => block.Text ?? "")];

    private IEnumerable<T> All<T>(Control parent)
    {
        _window.UpdateLayout();
        return parent.GetVisualDescendants().OfType<T>();
    }
}
