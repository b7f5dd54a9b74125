#nullable enable
using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Runtime.ExceptionServices;
using System.Threading;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Unity
{
    /// <summary>
    /// Copies what a microphone has written into a looping clip, and listens to it on a thread of its own, so that no
    /// frame of the game waits for a word to be judged.
    /// </summary>
    internal sealed class MicrophoneFeed
    {
        internal const int BlockFrames = 512;

        /// <summary>Eight seconds at 16 kHz. Newer audio is dropped while the listener is that far behind.</summary>
        internal const int MostBlocks = 250;

        private readonly Func<float[], int, bool> _readClip;
        private readonly int _clipFrames;
        private readonly Stack<float[]> _free = new(MostBlocks);
        private readonly Queue<float[]> _filled = new(MostBlocks);
        private readonly ConcurrentQueue<RecognitionResult> _results = new();
        private readonly object _gate = new();
        private ExceptionDispatchInfo? _failure;
        private bool _isStopped;
        private int _nextFrame;

        /// <param name="createListener">Called on the other thread, since building a recogniser takes a while.</param>
        /// <param name="readClip">Fills an array from a frame of the clip on, and goes round at its end.</param>
        /// <param name="clipFrames">How many samples of each channel the clip holds.</param>
        /// <param name="channels">How many channels it has.</param>
        public MicrophoneFeed(
            Func<Listener> createListener,
            Func<float[], int, bool> readClip,
            int clipFrames,
            int channels
        )
        {
            _readClip = readClip;
            _clipFrames = clipFrames;
            while (_free.Count < MostBlocks)
            {
                _free.Push(new float[BlockFrames * channels]);
            }

            new Thread(() => Listen(createListener)) { IsBackground = true, Name = nameof(MicrophoneFeed) }.Start();
        }

        /// <summary>Hands over each whole block before the frame that the microphone will write next.</summary>
        public void ReadUpTo(int position)
        {
            lock (_gate)
            {
                while ((position - _nextFrame + _clipFrames) % _clipFrames >= BlockFrames)
                {
                    if (_free.Count > 0 && _readClip(_free.Peek(), _nextFrame))
                    {
                        _filled.Enqueue(_free.Pop());
                        Monitor.Pulse(_gate);
                    }

                    _nextFrame = (_nextFrame + BlockFrames) % _clipFrames;
                }
            }
        }

        /// <summary>The next result, or null. If listening has failed, its error is thrown here, once.</summary>
        public RecognitionResult? TakeResult()
        {
            Interlocked.Exchange(ref _failure, null)?.Throw();
            return _results.TryDequeue(out RecognitionResult? result) ? result : null;
        }

        public void Stop()
        {
            lock (_gate)
            {
                _isStopped = true;
                Monitor.Pulse(_gate);
            }
        }

        private void Listen(Func<Listener> createListener)
        {
            try
            {
                Listener listener = createListener();
                while (WaitForBlock() is { } block)
                {
                    foreach (RecognitionResult result in listener.Push(block))
                    {
                        _results.Enqueue(result);
                    }

                    lock (_gate)
                    {
                        _free.Push(block);
                    }
                }
            }
            catch (Exception error)
            {
                _failure = ExceptionDispatchInfo.Capture(error);
            }
        }

        private float[]? WaitForBlock()
        {
            lock (_gate)
            {
                while (_filled.Count == 0 && !_isStopped)
                {
                    Monitor.Wait(_gate);
                }

                return _isStopped ? null : _filled.Dequeue();
            }
        }
    }
}
