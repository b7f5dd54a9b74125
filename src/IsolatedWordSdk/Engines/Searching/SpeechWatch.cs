namespace IsolatedWordSdk.Searching;

/// <summary>
/// Tells when somebody begins and ceases to speak, by the encoder's chance of speech. Not thread-safe.
/// </summary>
/// <param name="frames">The stream.</param>
/// <param name="pause">How many frames without speech end it.</param>
internal sealed class SpeechWatch(HeardFrames frames, int pause)
{
    // Music and clatter may pass for speech for a moment, so it begins only with some sure frames in a row.
    private const int SureFrames = 4;
    private const float Sure = 0.9f;
    private const float Likely = 0.5f;

    private int _sureInRow;
    private FrameSpan? _speech;

    /// <summary>Takes the latest of <paramref name="now"/> frames.</summary>
    public void Advance(long now, ResultSink results)
    {
        float chance = frames.ChanceOfSpeech(now - 1);
        _sureInRow = chance > Sure ? _sureInRow + 1 : 0;
        if (_speech is not { } speech)
        {
            if (_sureInRow >= SureFrames)
            {
                _speech = new FrameSpan(now - SureFrames, now);
                results.NoteSpeech(isSpeaking: true, frames.StartOf(_speech.Value));
            }
        }
        else if (chance > Likely)
        {
            _speech = speech with { End = now };
        }
        else if (now - speech.End > pause)
        {
            _speech = null;
            results.NoteSpeech(isSpeaking: false, frames.EndOf(speech));
        }
    }

    public void Clear()
    {
        _sureInRow = 0;
        _speech = null;
    }
}
