"""Makes the phonetic encoder from public corpora. Stop it at any time: the same command goes on from there."""

import argparse
from collections.abc import Callable
from pathlib import Path

import torch

import calibration
import corpus
import export
import labelling
import reopen
import sounds
import typical
from corpus import Corpus
from designs import DESIGNS, SHIPPED
from labelling import Speech
from mixes import SPARSE
from network import Encoder
from scenes import Scenes
from training import FIRST_ROUND, SECOND_ROUND, Run
from validation import Validation

FESTVOX = Path("/usr/share/festival/voices/russian/msu_ru_nsh_clunits")

STEPS = 30_000
SHORT_RUN_STEPS = 400

# The long run labels its own speech again after this share of its steps.
SHARE_BEFORE_RELABELLING = 0.2


def add_sources(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("corpora", type=Path, help="the folder that holds sentences, arabic and training-sounds")
    parser.add_argument("--work", type=Path, required=True, help="a folder for some gigabytes of audio and checkpoints")
    parser.add_argument("--festvox", type=Path, default=FESTVOX, help="the Russian Festvox voice")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add_sources(parser)
    parser.add_argument("--design", choices=DESIGNS, default=SHIPPED)
    parser.add_argument("--steps", type=int, default=STEPS, help="in each of the two rounds")
    parser.add_argument("--threads", type=int, default=1)
    goal = parser.add_mutually_exclusive_group(required=True)
    goal.add_argument("--output", "-o", type=Path, help="the encoder file to write")
    goal.add_argument("--compare", action="store_true", help="only give every design a short run")
    return parser.parse_args()


def label_once(path: Path, align: Callable[[], Speech]) -> Speech:
    if not path.exists():
        print(f"Aligning for {path.name}", flush=True)
        labelling.save(align(), path)
    return labelling.load(path)


def prepare(arguments: argparse.Namespace) -> Corpus:
    work = arguments.work
    work.mkdir(parents=True, exist_ok=True)
    if not (work / "utterances.pickle").exists():
        sounds.prepare(arguments.corpora, work)
        corpus.prepare(arguments.corpora, arguments.festvox, work)
    return Corpus(work)


def first_times(spoken: Corpus, work: Path) -> Speech:
    """The alignment that depends on no training."""
    return label_once(work / "first-times.pickle", lambda: labelling.align_from_nothing(spoken))


def finish(encoder: Encoder, spoken: Corpus, speech: Speech, work: Path, path: Path) -> None:
    held_out = [(utterance, alignment) for utterance, alignment in speech if utterance.is_held_out]
    scenes = Scenes(spoken, held_out, sounds.Sounds(work, held_out=True), SPARSE)
    calibration.calibrate(encoder, scenes)
    calibration.print_reliability(encoder, scenes)

    trained = [(utterance, alignment) for utterance, alignment in speech if not utterance.is_held_out]
    scenes = Scenes(spoken, trained, sounds.Sounds(work, held_out=False))
    export.write(encoder, spoken.phones, typical.measure(encoder, scenes, trained, len(spoken.phones)), path)


def train(run: Run, spoken: Corpus, speech: Speech, work: Path, until: int) -> Encoder:
    return run.train(speech, until, Validation(spoken, speech, work).measure)


def train_first_round(arguments: argparse.Namespace, spoken: Corpus, path: Path) -> None:
    work = arguments.work

    def relabel(run: Run, speech: Speech, until: int, name: str) -> Speech:
        times = work / f"{name}.pickle"
        return label_once(times, lambda: labelling.align_with(train(run, spoken, speech, work, until), spoken))

    short_run = Run(SHIPPED, FIRST_ROUND, SHORT_RUN_STEPS, spoken, work)
    second_times = relabel(short_run, first_times(spoken, work), SHORT_RUN_STEPS, "second-times")
    long_run = Run(arguments.design, FIRST_ROUND, arguments.steps, spoken, work)
    third_times = relabel(long_run, second_times, round(SHARE_BEFORE_RELABELLING * arguments.steps), "third-times")
    finish(train(long_run, spoken, third_times, work, arguments.steps), spoken, third_times, work, path)


def train_second_round(arguments: argparse.Namespace, spoken: Corpus, first_round: Path) -> None:
    work = arguments.work
    start = reopen.read(first_round, DESIGNS[arguments.design].layers, spoken.phones)
    times = label_once(work / "fourth-times.pickle", lambda: labelling.align_with(start, spoken))
    run = Run(arguments.design, SECOND_ROUND, arguments.steps, spoken, work, start)
    finish(train(run, spoken, times, work, arguments.steps), spoken, times, work, arguments.output)


def main() -> None:
    arguments = parse_arguments()
    work = arguments.work
    torch.set_num_threads(arguments.threads)
    torch.set_flush_denormal(True)

    spoken = prepare(arguments)
    if arguments.compare:
        for name in DESIGNS:
            run = Run(name, FIRST_ROUND, SHORT_RUN_STEPS, spoken, work)
            train(run, spoken, first_times(spoken, work), work, SHORT_RUN_STEPS)
        return

    first_round = work / "first-round.bin"
    if not first_round.exists():
        train_first_round(arguments, spoken, first_round)
    train_second_round(arguments, spoken, first_round)


if __name__ == "__main__":
    main()
