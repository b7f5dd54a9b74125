using System.Net.WebSockets;
using System.Text;

namespace IsolatedWordSdk.Tests.Samples;

/// <summary>Whole, short messages over a WebSocket on this machine.</summary>
internal static class Sockets
{
    public static async Task<ClientWebSocket> Connect(Uri address, CancellationToken patience)
    {
        var socket = new ClientWebSocket { Options = { Proxy = null } };
        await socket.ConnectAsync(address, patience);
        return socket;
    }

    public static Task SendBinary(this WebSocket socket, byte[] message, CancellationToken patience) =>
        socket.SendAsync(message, WebSocketMessageType.Binary, endOfMessage: true, patience);

    public static Task SendText(this WebSocket socket, string message, CancellationToken patience) =>
        socket.SendAsync(Encoding.UTF8.GetBytes(message), WebSocketMessageType.Text, endOfMessage: true, patience);

    public static Task SendClose(this WebSocket socket, CancellationToken patience) =>
        socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, statusDescription: null, patience);

    /// <summary>The next message, which is empty if the other side has closed.</summary>
    public static async Task<string> Receive(this WebSocket socket, CancellationToken patience)
    {
        byte[] buffer = new byte[4096];
        WebSocketReceiveResult received = await socket.ReceiveAsync(buffer, patience);
        return Encoding.UTF8.GetString(buffer, 0, received.Count);
    }
}
