using System.Collections.ObjectModel;
using Avalonia.Threading;
using CommunityToolkit.Mvvm.ComponentModel;
using Desktop.Services;
using IsolatedWordSdk.Streaming;

namespace Desktop.ViewModels;

/// <summary>The chosen microphone, which is open only while it is in use.</summary>
public sealed partial class MicrophoneViewModel(IMicrophones microphones, NoticeViewModel notice) : ObservableObject
{
    private const string SystemDefault = "Default microphone";
    private const int LevelsShown = 96;

    private static readonly TimeSpan MeterInterval = TimeSpan.FromMilliseconds(50);
    private static readonly double[] Silence = new double[LevelsShown];

    public ObservableCollection<string> Devices { get; } = [SystemDefault];

    [ObservableProperty]
    public partial string Device { get; set; } = SystemDefault;

    /// <summary>The latest levels, oldest first.</summary>
    [ObservableProperty]
    public partial IReadOnlyList<double> Levels { get; private set; } = Silence;

    public Task RefreshAsync() =>
        notice.TryAsync(async () =>
        {
            IReadOnlyList<string> connected = await Task.Run(microphones.List);
            string[] wanted = [SystemDefault, Device, .. connected];
            foreach (string gone in Devices.Except(wanted).ToArray())
            {
                Devices.Remove(gone);
            }

            foreach (string added in wanted.Except(Devices).ToArray())
            {
                Devices.Add(added);
            }
        });

    /// <summary>Opens the microphone for the work, and meters it meanwhile.</summary>
    public async Task UseAsync(Func<IAudioSource, Task> work)
    {
        string? name = Device == SystemDefault ? null : Device;
        IOpenMicrophone microphone = await Task.Run(() => microphones.Open(name));
        var meter = new DispatcherTimer { Interval = MeterInterval };
        meter.Tick += (_, _) => Levels = [.. Levels.Skip(1), microphone.Level];
        meter.Start();
        try
        {
            await work(microphone);
        }
        finally
        {
            meter.Stop();
            Levels = Silence;
            await Task.Run(microphone.Dispose);
        }
    }
}
