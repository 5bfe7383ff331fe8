"""The instance and the options that a command was given."""

import sys
from argparse import Namespace
from pathlib import Path

from carlier.instances.entries import Entry
from carlier.instances.reading import pick, read_file
from carlier.instances.samples import SAMPLES, sample
from carlier.messages import Words
from carlier.model import CarlierError, Instance
from carlier.solver.options import Options, parse_picks


def entries_of(args: Namespace) -> list[Entry]:
    """The instance that --instance names, or else all that the source has."""
    entries = _source(args)
    return _reported([pick(entries, args.instance)] if args.instance else entries, args)


def instance_of(args: Namespace) -> Instance:
    [entry] = _reported([pick(_source(args), args.instance)], args)
    return entry.instance


def _source(args: Namespace) -> list[Entry]:
    """A file if there is one by that name, and otherwise a sample."""
    if args.source in SAMPLES and not Path(args.source).is_file():
        return [Entry(sample(args.source))]
    is_a_word = args.source.replace("-", "").isalpha() and len(args.source) < 40
    if is_a_word and not Path(args.source).exists():
        raise CarlierError("error.source", source=args.source, samples=", ".join(SAMPLES))
    return read_file(args.source, args.columns)


def _reported(entries: list[Entry], args: Namespace) -> list[Entry]:
    """Say once each thing that the reader assumed or left out."""
    words = Words(args.lang)
    for note in dict.fromkeys(words.text(note) for entry in entries for note in entry.notes):
        print(f"carlier: {note}", file=sys.stderr)
    return entries


def options_of(args: Namespace) -> Options:
    switches = args.elimination, args.edge_finding, args.mirror
    return Options(args.strategy, *switches, args.method, parse_picks(args.pick))
