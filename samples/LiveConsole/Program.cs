// dotnet run --project samples/LiveConsole [MODEL]
// Without a model, it knows three commands by their spelling.
using IsolatedWordSdk;

try
{
    Recognizer recognizer = args is [string model]
        ? await Recognizer.LoadAsync(model)
        : new RecognizerBuilder().EnrollSpelling("lights on", "lights off", "stop").Build();

    Console.WriteLine($"Say one of: {string.Join(", ", recognizer.Words)}. Ctrl+C ends.");
    await foreach (RecognitionResult heard in recognizer.ListenToMicrophoneAsync())
    {
        Console.WriteLine($"{heard.Start.TotalSeconds:0.0} s  {heard}");
    }

    return 0;
}
catch (Exception error) when (error is IOException or InvalidDataException)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
