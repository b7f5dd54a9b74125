"""Trains the English package's letter-to-sound model, and writes it with the words that it would get wrong."""

import argparse
import gzip
import struct
import zlib
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

import letters
import reader
from letters import PLAIN_WORD, Phones
from reader import Reader

DICTIONARY = Path("/usr/share/pocketsphinx/model/en-us/cmudict-en-us.dict")

ONE_LEFT_OUT_IN = 20
LEAST_OCCURRENCES = 20

EPOCHS = 12
BATCH = 1024
LEARNING_RATE = 3e-3
WEIGHT_DECAY = 0.05

# Another processor rounds otherwise, so a word whose sounds were chosen by less than this is listed too.
LEAST_LEAD = 0.01

# Every word up to this length is listed, so that capitals which are no word can be told from those which are.
LONGEST_ABBREVIATION = 5


class Reading(NamedTuple):
    phones: Phones
    lead: float


def is_left_out(word: str) -> bool:
    return zlib.crc32(word.encode()) % ONE_LEFT_OUT_IN == 0


def train(examples: Tensor, sounds: int, epochs: int) -> Reader:
    torch.manual_seed(0)
    network = Reader(sounds)
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=WEIGHT_DECAY)
    steps = epochs * len(examples.split(BATCH))
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, LEARNING_RATE, total_steps=steps, pct_start=0.1)
    for _ in range(epochs):
        for batch in examples[torch.randperm(len(examples))].split(BATCH):
            optimiser.zero_grad()
            functional.cross_entropy(network(batch[:, :-1]), batch[:, -1]).backward()
            optimiser.step()
            schedule.step()

    # From here on, it must read as it will from its file.
    return network.half().float().eval()


def read_all(network: Reader, words: list[str], sounds: list[Phones]) -> dict[str, Reading]:
    by_length = defaultdict(list)
    for word in words:
        by_length[len(word)].append(word)

    readings = {}
    for group in by_length.values():
        for word, chosen, lead in zip(group, *network.read(group)):
            readings[word] = Reading(tuple(phone for sound in chosen for phone in sounds[sound]), lead)
    return readings


def count_edits(said: Phones, read: Phones) -> int:
    row = list(range(len(read) + 1))
    for phone in said:
        above, row = row, [row[0] + 1]
        for j, other in enumerate(read):
            row.append(min(above[j] + (phone != other), above[j + 1] + 1, row[j] + 1))
    return row[-1]


def report(dictionary: dict[str, list[Phones]], readings: dict[str, Reading]) -> None:
    """Each word is held against the nearest of its pronunciations."""
    nearest = [min((count_edits(phones, reading.phones), len(phones)) for phones in dictionary[word])
               for word, reading in readings.items() if is_left_out(word)]
    edits, lengths = np.array(nearest).T
    print(f"Of {len(edits)} words left out of training, {np.mean(edits > 0):.1%} are wrong, "
          f"and {edits.sum() / lengths.sum():.1%} of their phones.")


def list_exceptions(dictionary: dict[str, list[Phones]], readings: dict[str, Reading]) -> list[str]:
    """A line is a word and its pronunciations, with tabs between. A word alone is one that the network reads."""
    lines = []
    for word, pronunciations in sorted(dictionary.items()):
        reading = readings.get(word)
        if reading is None or [reading.phones] != pronunciations or reading.lead < LEAST_LEAD:
            lines.append("\t".join([word, *map(" ".join, pronunciations)]))
        elif len(word) <= LONGEST_ABBREVIATION:
            lines.append(word)
    return lines


def pack(network: Reader, sounds: list[Phones], exceptions: list[str]) -> bytes:
    """Texts and matrices, each behind its size: the sounds, the symbols' vectors, each layer, and the exceptions."""
    def text(lines: list[str]) -> bytes:
        encoded = "\n".join(lines).encode()
        return struct.pack("<i", len(encoded)) + encoded

    def matrix(values: Tensor) -> bytes:
        rows = torch.atleast_2d(values.detach())
        return struct.pack("<2i", *rows.shape) + rows.half().numpy().tobytes()

    return b"".join([text([" ".join(sound) for sound in sounds]), *map(matrix, network.parameters()), text(exceptions)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--dictionary", type=Path, default=DICTIONARY, help="the CMU dictionary, without stress")
    parser.add_argument("--epochs", type=int, default=EPOCHS)
    parser.add_argument("--output", "-o", type=Path, default=Path(__file__).parent / "english.bin")
    arguments = parser.parse_args()
    torch.set_flush_denormal(True)

    dictionary = letters.read_dictionary(arguments.dictionary)
    plain = [word for word in dictionary if PLAIN_WORD.fullmatch(word)]
    aligned = letters.align({word: dictionary[word][0] for word in plain if not is_left_out(word)})
    counts = Counter(sound for own in aligned.values() for sound in own)
    sounds = sorted(sound for sound, count in counts.items() if count >= LEAST_OCCURRENCES)
    numbers = {sound: number for number, sound in enumerate(sounds)}
    examples = [reader.examples(word, [numbers[sound] for sound in own])
                for word, own in aligned.items() if all(sound in numbers for sound in own)]

    network = train(torch.from_numpy(np.concatenate(examples)), len(sounds), arguments.epochs)
    readings = read_all(network, plain, sounds)
    report(dictionary, readings)
    arguments.output.write_bytes(gzip.compress(pack(network, sounds, list_exceptions(dictionary, readings)), mtime=0))


if __name__ == "__main__":
    main()
