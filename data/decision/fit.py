"""Fits the SDK's decision rule on the encoder's corpora, and writes the weights beside this file."""

import argparse
import copy
import subprocess
from collections.abc import Callable
from pathlib import Path

import numpy as np

import cases
import labelling
import make
import reopen
import rule
import texts
import voices
from designs import DESIGNS, SHIPPED
from episodes import FOR_PATHS, FOR_WORDS, Episode
from rooms import Rooms
from sounds import Sounds
from subjects import SUBJECTS, WORDS, Subject
from typed_episodes import TypedEpisode

HERE = Path(__file__).parent
SHIPPED_ENCODER = HERE.parent / "encoder" / "encoder-2.bin"

# For paths, one episode in so many has a vocabulary of isolated words, and the others have real sentences.
ONE_ISOLATED_IN = 3

# Before the final fit, one episode in so many is left out of a trial fit, to show that the rule holds on others.
ONE_TESTED_IN = 4

# Few native speakers of English are held out, so those that the encoder learned from serve too. It is so small that
# it fits them no better than others: the true state's mean score differs by under 0.1.
NATIVE_ENGLISH = ("librispeech", "en")

RIVAL_NAME = "clear: lead over rival"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    make.add_sources(parser)
    parser.add_argument("--rule", choices=list(SUBJECTS), required=True,
                        help="for recorded words, or for the paths of typed words and sentences")
    parser.add_argument("--episodes", type=int)
    return parser.parse_args()


def make_author(arguments: argparse.Namespace) -> Callable[[int], Episode | TypedEpisode]:
    """What makes the episode of a number."""
    corpus = make.prepare(arguments)
    encoder = reopen.read(SHIPPED_ENCODER, DESIGNS[SHIPPED].layers, corpus.phones)
    held_out = make.label_once(arguments.work / "held-out-times.pickle",
                               lambda: labelling.align_with(encoder, corpus, held_out_only=True))
    talk = [(utterance, alignment) for utterance, alignment in held_out if len(utterance.words) > 1]
    lexicons = voices.gather_lexicons(corpus, held_out)
    rooms = Rooms(corpus, talk, Sounds(arguments.work, held_out=True))
    if arguments.rule == WORDS.name:
        return lambda number: Episode(number, lexicons, rooms, FOR_WORDS)

    english = copy.copy(corpus)
    english.utterances = [each for each in corpus.utterances if each.source in NATIVE_ENGLISH and not each.is_held_out]
    heard = make.label_once(arguments.work / "english-times.pickle", lambda: labelling.align_with(encoder, english))
    sentences = texts.gather_sentences(held_out + heard, arguments.corpora / "sentences" / "index.csv")
    twins = texts.Twins()
    return lambda number: (TypedEpisode(number, corpus, sentences, twins, rooms) if number % ONE_ISOLATED_IN
                           else Episode(number, lexicons, rooms, FOR_PATHS))


def write_episodes(arguments: argparse.Namespace, folder: Path) -> None:
    author = make_author(arguments)
    for number in range(arguments.episodes or SUBJECTS[arguments.rule].episodes):
        own_folder = folder / f"{number:04}"
        if not (own_folder / "truth.pickle").exists():
            author(number).write(own_folder)


def fit_policy(name: str, found: cases.Cases, subject: Subject, unused: frozenset[str]) -> rule.Rule:
    is_tested = np.array([case.episode % ONE_TESTED_IN == 0 for case in found.cases])
    trial = rule.fit(found, ~is_tested, subject, unused)
    print(f"{name}, accepted in episodes left out: {rule.describe(found, trial, is_tested)}", flush=True)
    return rule.fit(found, np.ones_like(is_tested), subject, unused)


def write_weights(folder: Path, subject: Subject) -> None:
    apart_cases = cases.gather(folder, f"{subject.name}.tsv", spotting=False)
    spotting_cases = cases.gather(folder, f"{subject.name}.tsv", spotting=True)
    apart = fit_policy("Standing apart", apart_cases, subject, subject.unused_apart)
    spotting = fit_policy("Spotting", spotting_cases, subject, subject.unused_in_spotting)

    bias = subject.bias * np.array([name.endswith(": bias") for name in apart_cases.names])
    columns = np.column_stack([apart.weights + bias, spotting.weights + bias, rule.find_usual(apart_cases, apart)])
    rows = dict(zip(apart_cases.names, columns))
    if subject.has_rivals:
        rival_weight = rule.fit_rival_weight(*rule.list_contests(apart_cases, apart))
        rows[RIVAL_NAME] = np.array([rival_weight, rival_weight, 0])

    lines = ["test\tterm\tapart\tspotting\tusual"]
    for name, values in rows.items():
        lines.append("\t".join([*name.split(": "), *(f"{value:g}" for value in values.round(3) + 0)]))
    (HERE / subject.weights_file).write_text("\n".join(lines) + "\n", encoding="utf-8")


def main() -> None:
    arguments = parse_arguments()
    folder = arguments.work / f"episodes-{arguments.rule}"
    write_episodes(arguments, folder)
    for stale in folder.glob("*/*.tsv"):
        stale.unlink()
    subprocess.run(["dotnet", "run", "-c", "Release", "--project", HERE / "EvidenceRecorder", "--", folder], check=True)
    write_weights(folder, SUBJECTS[arguments.rule])


if __name__ == "__main__":
    main()
