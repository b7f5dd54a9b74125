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
using var microphone = new WaveIn { WaveFormat = new WaveFormat(16_000, 16, 1), BufferMilliseconds = 30 };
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
