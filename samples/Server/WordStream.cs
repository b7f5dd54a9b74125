using System.Net.WebSockets;
using System.Runtime.InteropServices;
using System.Text.Json;
using IsolatedWordSdk;
using IsolatedWordSdk.Streaming;

namespace Server;

/// <summary>One WebSocket: binary messages of 16-bit mono samples come in, and a JSON message goes out for each word.</summary>
internal static class WordStream
{
    public static async Task RunAsync(WebSocket socket, ModelSource model, int rate, CancellationToken stopping)
    {
        var listener = new Listener(model.Current, rate);
        byte[] buffer = new byte[16_384];
        try
        {
            for (int waiting = 0; await socket.ReceiveAsync(buffer.AsMemory(waiting), stopping) is { MessageType: WebSocketMessageType.Binary } received;)
            {
                // A model for another sample rate needs a new listener, so it serves only new streams.
                Recognizer latest = model.Current;
                listener.Recognizer = latest.SampleRate == listener.Recognizer.SampleRate ? latest : listener.Recognizer;

                // A read may end in the middle of a sample.
                int length = waiting + received.Count;
                await SendAsync(listener.Push(MemoryMarshal.Cast<byte, short>(buffer.AsSpan(0, length))));
                (waiting, buffer[0]) = (length % 2, buffer[Math.Max(0, length - 1)]);
            }

            await SendAsync(listener.Flush());
            await socket.CloseAsync(WebSocketCloseStatus.NormalClosure, null, stopping);
        }
        catch (Exception error) when (error is WebSocketException or OperationCanceledException)
        {
            // The client has gone or the server is stopping, so there is nobody to tell.
        }

        async Task SendAsync(IEnumerable<RecognitionResult> results)
        {
            foreach (RecognitionResult result in results)
            {
                await socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(Answer.Of(result), JsonSerializerOptions.Web), WebSocketMessageType.Text, endOfMessage: true, stopping);
            }
        }
    }
}
