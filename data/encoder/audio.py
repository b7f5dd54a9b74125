"""Decodes audio files of any format to 16-bit mono samples at the encoder's rate, with FFmpeg."""

import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from bands import RATE

FFMPEG = ["ffmpeg", "-v", "error"]
RAW_OUTPUT = ["-ar", str(RATE), "-ac", "1", "-f", "s16le"]

# Starting FFmpeg takes far longer than decoding one sentence.
FILES_AT_ONCE = 50


def decode(path: Path) -> np.ndarray:
    command = [*FFMPEG, "-i", str(path), *RAW_OUTPUT, "-"]
    decoded = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, check=True)
    return np.frombuffer(decoded.stdout, np.int16)


def decode_each(paths: list[Path]) -> Iterator[np.ndarray]:
    """The same for many short files, in their order."""
    for first in range(0, len(paths), FILES_AT_ONCE):
        yield from decode_together(paths[first:first + FILES_AT_ONCE])


def decode_together(paths: list[Path]) -> list[np.ndarray]:
    with tempfile.TemporaryDirectory() as folder:
        outputs = [Path(folder, f"{index}.pcm") for index in range(len(paths))]
        command = [*FFMPEG, "-filter_threads", "1"]
        for path in paths:
            command += ["-threads", "1", "-i", str(path)]
        for index, output in enumerate(outputs):
            command += ["-map", f"{index}:a:0", *RAW_OUTPUT, str(output)]
        subprocess.run(command, stdin=subprocess.DEVNULL, check=True)
        return [np.fromfile(output, np.int16) for output in outputs]
