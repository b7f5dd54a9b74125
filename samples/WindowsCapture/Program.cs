using IsolatedWordSdk;
using IsolatedWordSdk.Streaming;
using NAudio.Wave;

// Usage, on Windows: dotnet run --project samples/WindowsCapture -- MODEL
if (args is not [string model])
{
    Console.Error.WriteLine("Name a model file.");
    return 2;
}

Recognizer recognizer = Recognizer.Load(model);

// Windows moves this stream to the new default device when a headset is plugged in or out.
using WasapiRecorder microphone = await new WasapiRecorderBuilder().WithDefaultDeviceStreamRouting().BuildAsync();
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = true;
    microphone.StopRecording();
};

Console.WriteLine($"Say one of: {string.Join(", ", recognizer.Words)}. Ctrl+C ends.");
await foreach (RecognitionResult result in recognizer.ListenAsync(microphone))
{
    Console.WriteLine(result);
}

return 0;
