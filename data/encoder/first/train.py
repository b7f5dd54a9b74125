"""Trains the first encoder. docs/methods/encoder.md has the command, the data and the method."""

import argparse
import json
import shlex
from pathlib import Path

import torch
from torch import Tensor, nn
from torch.nn import functional

import augment
import corpora
from network import CONTEXT, LAYERS, Encoder

FRAMES = 32
CLIPS = 120
SHARPNESS = 12


def frame_loss(encoded: Tensor, classes: Tensor, prototypes: nn.Embedding) -> Tensor:
    """Each frame should point at its own class's prototype, and away from those of the other classes in the batch."""
    present, targets = classes[classes >= 0].unique(return_inverse=True)
    cosines = encoded[classes >= 0] @ functional.normalize(prototypes(present), dim=1).T
    return functional.cross_entropy(SHARPNESS * cosines, targets)


def train(speech: list[tuple[corpora.Corpus, float]], steps: int) -> Encoder:
    """Each corpus has its own classes, and its share of every batch."""
    encoder = Encoder()
    heads = nn.ModuleList(nn.Embedding(int(corpus.classes.max()) + 1, LAYERS[-1][2]) for corpus, _ in speech)
    for prototypes in heads.parameters():
        nn.init.normal_(prototypes, std=0.03)
    optimizer = torch.optim.AdamW([*encoder.parameters(), *heads.parameters()], weight_decay=0.05)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimizer, 6e-3, total_steps=steps, pct_start=0.1)
    counts = [round(CLIPS * share / sum(share for _, share in speech)) for _, share in speech]
    for step in range(steps):
        drawn = [augment.draw(corpus, count, FRAMES + 2 * CONTEXT) for (corpus, _), count in zip(speech, counts)]
        encoded = encoder(augment.degrade(torch.cat([powers for powers, _ in drawn]))).split(counts)
        losses = torch.stack([frame_loss(own, classes[:, CONTEXT:-CONTEXT], head)
                              for own, (_, classes), head in zip(encoded, drawn, heads)])
        optimizer.zero_grad()
        (losses @ torch.tensor(counts).float() / CLIPS).backward()
        optimizer.step()
        schedule.step()
        if step % 500 == 0:
            print(f"step {step} of {steps}: losses {losses.detach().numpy().round(2)}", flush=True)
    return encoder.eval()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="+", type=Path, help="folders or manifests of isolated words by many speakers")
    parser.add_argument("--festvox", type=Path, help="a Festvox voice, whose timed phones are added")
    parser.add_argument("--synthesised", type=int, default=0, help="how many nonsense words espeak-ng adds")
    parser.add_argument("--output", "-o", type=Path, required=True, help="the encoder file to write")
    parser.add_argument("--work", type=Path, required=True, help="a folder for the exported frames, which is reused")
    parser.add_argument("--tool", default="isoword", help="the command that runs the isoword tool")
    parser.add_argument("--steps", type=int, default=9000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--threads", type=int, default=2)
    args = parser.parse_args()

    args.work.mkdir(parents=True, exist_ok=True)
    tool = shlex.split(args.tool)
    speech = [(corpora.export(tool, data, args.work / f"words-{i}.frames"), 2.0) for i, data in enumerate(args.words)]
    if args.festvox:
        manifest = corpora.list_festvox(args.festvox.resolve(), args.work / "festvox.csv")
        speech.append((corpora.export(tool, manifest, args.work / "festvox.frames", phones=True), 1.0))
    if args.synthesised:
        folder = corpora.synthesise(args.work / "synthesised", args.synthesised, 8, args.seed)
        speech.append((corpora.export(tool, folder, args.work / "synthesised.frames"), 1.0))

    torch.manual_seed(args.seed)
    torch.set_num_threads(args.threads)
    torch.set_flush_denormal(True)
    encoder = train(speech, args.steps)
    args.output.write_bytes(encoder.to_bytes())

    # The SDK's tests make the same powers from this formula, and must get the same output.
    frame, band = torch.meshgrid(torch.arange(60.0), torch.arange(float(corpora.BANDS)), indexing="ij")
    probe = (4 * torch.sin(0.3 * frame + 0.7 * band) - 0.1 * frame).exp()
    expected = [[round(value, 4) for value in row] for row in encoder.run_saved(probe)[[0, 9, 30, 55, 59]].tolist()]
    args.output.with_suffix(".probe.json").write_text(json.dumps(expected) + "\n")


if __name__ == "__main__":
    main()
