"""Makes the folder of corpora that the benchmarks and trainers read. docs/methods/corpora.md has the commands."""

import argparse
import csv
import itertools
import shutil
import subprocess
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

import published
from audio import FFMPEG, RAW_OUTPUT, decode_each
from bands import RATE
from layouts import LAYOUTS, Clip

AUDIO_SUFFIXES = {".wav", ".flac", ".mp3", ".ogg", ".opus"}
SECONDS_IN_MINUTE = 60

# The benchmarks read these as one recording, with a start and an end for each sentence.
JOINED_CORPORA = {"orders"}
JOINED_SPEECH = "speech.opus"

SENTENCES_IN_LANGUAGE = 100
ENGLISH_SENTENCES = 1500

Row = dict[str, str]


def write_index(folder: Path, rows: list[Row]) -> None:
    with (folder / "index.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def encode(pieces: Iterable[np.ndarray], target: Path) -> None:
    """The target's extension chooses the codec."""
    target.parent.mkdir(parents=True, exist_ok=True)
    samples = b"".join(piece.tobytes() for piece in pieces)
    subprocess.run([*FFMPEG, "-y", *RAW_OUTPUT, "-i", "-", str(target)], input=samples, check=True)


def copy_clips(clips: list[Clip], folder: Path) -> list[Row]:
    for source, name in {(clip.source, clip.name) for clip in clips}:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, folder / name)
    return [{"path": clip.name, **clip.cells} for clip in clips]


def join_clips(clips: list[Clip], target: Path) -> list[Row]:
    pieces = list(decode_each([clip.source for clip in clips]))
    encode(pieces, target)
    times = [f"{samples / RATE:.3f}" for samples in itertools.accumulate(map(len, pieces), initial=0)]
    spans = zip(clips, itertools.pairwise(times))
    return [{"path": target.name, "start": start, "end": end, **clip.cells} for clip, (start, end) in spans]


def require_some(found: list, source: Path) -> None:
    if not found:
        raise FileNotFoundError(f"{source} holds none of the audio. Name the folder of the publisher's download.")


def lay_out_corpus(name: str, source: Path, folder: Path) -> None:
    clips = list(LAYOUTS[name](source))
    require_some(clips, source)
    rows = join_clips(clips, folder / JOINED_SPEECH) if name in JOINED_CORPORA else copy_clips(clips, folder)
    write_index(folder, rows)


def lay_out_sentences(source: Path, folder: Path) -> None:
    """The first sentences of each language in Common Voice, which `published` finds under the source."""
    listed = [found for found in published.find_common_voice(source) if found.path.exists()]
    usable = [found for found in listed if not published.is_command_word(found)]
    require_some(usable, source)
    rows = []
    for language in sorted({found.language for found in usable}):
        own = [found for found in usable if found.language == language]
        chosen = own[:ENGLISH_SENTENCES if language == "en" else SENTENCES_IN_LANGUAGE]
        clips = [Clip(one.path, "", {"speaker": one.speaker, "language": language, "text": one.text}) for one in chosen]
        rows += join_clips(clips, folder / f"common-voice-{language}.opus")
    write_index(folder, rows)


def take_samples(pieces: Iterable[np.ndarray], wanted: int) -> Iterator[np.ndarray]:
    for piece in pieces:
        yield piece[:wanted]
        wanted -= len(piece)
        if wanted <= 0:
            return


def join_sounds(sources: list[Path], target: Path, minutes: float) -> None:
    """A source is a file, or a folder whose audio files are taken in the order of their names."""
    listed = [path for source in sources for path in sorted([source, *source.rglob("*")])]
    paths = [path for path in listed if path.suffix.lower() in AUDIO_SUFFIXES and path.is_file()]
    require_some(paths, sources[0])
    encode(take_samples(decode_each(paths), round(minutes * SECONDS_IN_MINUTE * RATE)), target)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="name", required=True)
    for name in [*LAYOUTS, "sentences"]:
        corpus = commands.add_parser(name, help=f"makes CORPORA/{name}")
        corpus.add_argument("source", type=Path, help="the publisher's folder")
        corpus.add_argument("corpora", type=Path, help="the folder of corpora")
    join = commands.add_parser("join", help="joins audio into one file")
    join.add_argument("sources", type=Path, nargs="+", help="audio files, or folders of them")
    join.add_argument("target", type=Path, help="the file to write")
    join.add_argument("--minutes", type=float, required=True, help="how much is kept")
    return parser.parse_args()


def main() -> None:
    arguments = parse_arguments()
    try:
        if arguments.name == "join":
            join_sounds(arguments.sources, arguments.target, arguments.minutes)
        elif arguments.name == "sentences":
            lay_out_sentences(arguments.source, arguments.corpora / arguments.name)
        else:
            lay_out_corpus(arguments.name, arguments.source, arguments.corpora / arguments.name)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"lay_out.py: {error}")


if __name__ == "__main__":
    main()
