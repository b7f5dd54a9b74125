using System.Runtime.InteropServices;
using IsolatedWordSdk.Streaming;

namespace CustomStages;

/// <summary>Push-to-talk: a command is whatever is said while a key is held.</summary>
internal sealed class KeyCutter(Func<bool> isKeyDown) : IStreamCutter
{
    public IStreamCutting Start(StreamJudge judge) => new Cutting(judge, isKeyDown);

    private sealed class Cutting(StreamJudge judge, Func<bool> isKeyDown) : IStreamCutting
    {
        private readonly List<float> _held = [];
        private long _written;

        public void Write(ReadOnlySpan<float> samples)
        {
            if (isKeyDown())
            {
                _held.AddRange(samples);
            }
            else
            {
                Flush();
            }

            _written += samples.Length;
        }

        public void Flush()
        {
            if (_held.Count > 0)
            {
                judge.Recognize(CollectionsMarshal.AsSpan(_held), start: _written - _held.Count);
                _held.Clear();
            }
        }
    }
}
