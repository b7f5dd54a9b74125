// What could differ under Native AOT: Opus's dependency, normal forms without ICU, and a search by reflection.
using System.Runtime.InteropServices;
using IsolatedWordSdk;
using IsolatedWordSdk.Streaming;
using NAudio.Wave;

Recognizer recognizer = Recognizer.Load("words.isw");
IEnumerable<string?> heard = args.Select(path => recognizer.Recognize(AudioClip.Load(path)).Word);

AudioClip clip = AudioClip.Load("unknown.wav");
Recognizer accented = new RecognizerBuilder().Enroll("caf\u00E9", clip).Enroll("cafe\u0301", clip).Build();

// A buffer that is not found ends before its audio comes.
var buffer = new BufferedWaveProvider(new WaveFormatExtensible(clip.SampleRate, 32, 1)) { ReadFully = false };
ValueTask<RecognitionResult> listening = recognizer.ListenAsync(buffer.ToSampleProvider()).FirstAsync();
await Task.Delay(TimeSpan.FromSeconds(0.5));

float[] silence = new float[clip.SampleRate / 2];
float[] speech = [.. silence, .. clip.Samples.Span];
buffer.AddSamples(MemoryMarshal.AsBytes(speech.AsSpan()));

string words = string.Join(' ', heard);
RecognitionResult live = await listening;
Console.WriteLine($"{words}, {accented.Words.Length} word, live {live.Word}");
