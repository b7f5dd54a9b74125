"""Finds or makes the training speech, and has the SDK turn it into frames and classes."""

import csv
import random
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch

BANDS = 32
LANGUAGES = ["de", "es", "fr", "it", "pl", "pt", "nl", "sv", "tr", "hi", "en-us", "en-gb", "vi", "yue", "fi", "ro"]
VOICES = ["m1", "m2", "m3", "m4", "m5", "m6", "m7", "f1", "f2", "f3", "f4", "f5", "klatt", "klatt2", "klatt3", "klatt4"]
ONSETS = "b ch d f g h j k l m n p r s sh t th v w y z br fl gr kl pr sk sl sm st tr".split()
VOWELS = "a e i o u a e i o ai au ee oo ou".split()
CODAS = "- - - - - d f k l m n ng p r s t ks nt".split()


@dataclass(frozen=True)
class Corpus:
    """Clips end to end: powers as [frame, band], a class for each frame, and where each clip begins and ends."""

    powers: torch.Tensor
    classes: torch.Tensor
    edges: torch.Tensor


def export(tool: list[str], data: Path, output: Path, phones: bool = False) -> Corpus:
    """Runs `isoword export`, unless its output is already there, and reads it."""
    if not output.exists():
        subprocess.run([*tool, "export", str(data), "-o", str(output), *["--phones"] * phones], check=True)
    numbers, arrays, at = np.fromfile(output, "<f4"), [], 0
    while at < len(numbers):
        count = int(numbers[at:at + 1].view("<i4")[0])
        arrays.append(numbers[at + 1:at + 1 + count])
        at += 1 + count
    classes = torch.from_numpy(np.concatenate([np.zeros(1, "f4"), *arrays[1::2]])).unique(return_inverse=True)[1][1:]
    edges = torch.tensor([0, *map(len, arrays[1::2])]).cumsum(0)
    return Corpus(torch.from_numpy(np.concatenate(arrays[::2])).view(-1, BANDS), classes, edges)


def list_festvox(voice: Path, manifest: Path) -> Path:
    """Writes the timed phones of a Festvox voice as a manifest. Pauses stay unlabelled, which means silence."""
    with manifest.open("w", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(["path", "word", "start", "end"])
        for labels in sorted(voice.glob("lab/*.lab")):
            start = "0"
            for end, _, phone in map(str.split, labels.read_text().splitlines()[1:]):
                if phone != "pau" and float(end) > float(start):
                    rows.writerow([voice / "wav" / f"{labels.stem}.wav", phone, start, end])
                start = end
    return manifest


def synthesise(folder: Path, words: int, takes: int, seed: int) -> Path:
    """Has espeak-ng say nonsense words of three syllables, which no evaluation holds, in many voices and languages."""
    rng, commands = random.Random(seed), []
    for _ in range(0 if folder.exists() else words):
        word = "".join(rng.choice(part) for _ in range(3) for part in (ONSETS, VOWELS, CODAS)).replace("-", "")
        language = rng.choice(LANGUAGES)
        (folder / word).mkdir(parents=True, exist_ok=True)
        for voice in rng.sample(VOICES, takes):
            speed, pitch = str(rng.randint(130, 190)), str(rng.randint(25, 75))
            path = str(folder / word / f"{voice}.wav")
            commands.append(["espeak-ng", "-v", f"{language}+{voice}", "-s", speed, "-p", pitch, "-w", path, word])
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(subprocess.check_call, commands))
    return folder
