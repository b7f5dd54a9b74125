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
var listener = new Listener(Recognizer.Load(model), Rate);

// The device's thread only copies the audio. Recognition happens in the loop below.
var chunks = Channel.CreateUnbounded<ReadOnlyMemory<float>>();
using var engine = new MiniAudioEngine();
using AudioCaptureDevice microphone = engine.InitializeCaptureDevice(null, new AudioFormat { Format = SampleFormat.F32, Channels = 1, Layout = ChannelLayout.Mono, SampleRate = Rate });
microphone.OnAudioProcessed += (samples, _) => chunks.Writer.TryWrite(samples.ToArray());
Console.CancelKeyPress += (_, press) => press.Cancel = chunks.Writer.TryComplete();
microphone.Start();

Console.WriteLine($"Say one of: {string.Join(", ", listener.Recognizer.Words)}. Ctrl+C ends.");
await foreach (RecognitionResult result in listener.ListenAsync(chunks.Reader.ReadAllAsync()))
{
    Console.WriteLine($"{result.Start.TotalSeconds,7:0.0} s  {result}");
}

return 0;
