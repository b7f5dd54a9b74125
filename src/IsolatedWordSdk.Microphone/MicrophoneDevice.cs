namespace IsolatedWordSdk;

/// <summary>A capture device that the system offers.</summary>
/// <param name="Number">Its place in the list, from 1.</param>
/// <param name="Name">What the system calls it.</param>
/// <param name="IsDefault">Whether it is the system's default.</param>
public readonly record struct MicrophoneDevice(int Number, string Name, bool IsDefault);
