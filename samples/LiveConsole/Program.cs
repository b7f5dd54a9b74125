using System.Threading.Channels;
using IsolatedWordSdk;
using IsolatedWordSdk.Streaming;
using SoundFlow.Abstracts.Devices;
using SoundFlow.Backends.MiniAudio;
using SoundFlow.Enums;
using SoundFlow.Structs;

// Usage: dotnet run --project samples/LiveConsole -- MODEL
// Make the model from your own voice, with 'isoword record' and 'isoword train'.
if (args is not [string model])
{
    Console.Error.WriteLine("Name a model file.");
    return 2;
}

const int Rate = 16_000;
Recognizer recognizer = Recognizer.Load(model);
var listener = new Listener(recognizer, Rate);

var format = new AudioFormat
{
    Format = SampleFormat.F32,
    Channels = 1,
    Layout = ChannelLayout.Mono,
    SampleRate = Rate,
};
using var engine = new MiniAudioEngine();
using AudioCaptureDevice microphone = engine.InitializeCaptureDevice(deviceInfo: null, format);

// The device's thread only copies the audio. Recognition happens in the loop below.
var chunks = Channel.CreateUnbounded<ReadOnlyMemory<float>>();
microphone.OnAudioProcessed += (samples, _) => chunks.Writer.TryWrite(samples.ToArray());

// The first Ctrl+C ends the audio, so that the last word is still heard. A second one ends the program at once.
Console.CancelKeyPress += (_, press) =>
{
    bool isFirst = chunks.Writer.TryComplete();
    press.Cancel = isFirst;
};

microphone.Start();

Console.WriteLine($"Say one of: {string.Join(", ", recognizer.Words)}. Ctrl+C ends.");
await foreach (RecognitionResult result in listener.ListenAsync(chunks.Reader.ReadAllAsync()))
{
    Console.WriteLine($"{result.Start.TotalSeconds, 7:0.0} s  {result}");
}

return 0;
