"""One call of the engine on a user's rows."""

import json
import re
import sys
import tempfile
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from . import _engine, _options
from ._data import TrainingSet

# The engine guesses at a file's label, ids and units. Here the caller has said what they are.
_ABOUT_FILES = re.compile(r"--label|--ignore|look like radians")


class ThinningWarning(UserWarning):
    """Something that the promise does not say and you should know, such as that a class is lost."""


def warn(notes: Sequence[str]) -> None:
    for note in notes:
        warnings.warn(note, ThinningWarning, stacklevel=4)


class Run:
    """A temporary folder, and what the engine makes in it."""

    def __init__(self, directory: Path, data: TrainingSet | None, speaker: str | None) -> None:
        self.directory, self._data, self._speaker = directory, data, speaker
        # What a prediction needs, of the last model that was written.
        self.bytes: str | None = None

    def call(self, words: Sequence[str], options: Mapping[str, object], product: str) -> Path:
        """Returns the file that a command must make. Options that are None are left out."""
        extras = {name: name for name in self._data.extras} if self._data else {}
        given = {name: value for name, value in {**options, **extras}.items() if value is not None}
        arguments = [*words, *(f"{'-' if len(name) == 1 else '--'}{name}={value}" for name, value in given.items())]
        (self.directory / product).unlink(missing_ok=True)
        status, error = _engine.run(arguments, self.directory, self._progress)
        if not (self.directory / product).exists():
            kind = ValueError if status == _engine.BAD_INPUT else MemoryError if "heap is too small" in error else RuntimeError
            raise kind(self.in_users_words(error))
        return self.directory / product

    def report(self, command: str, options: Mapping[str, object]) -> dict[str, Any]:
        """Runs a command on the rows, and returns its report, less all that is about files."""
        text = self.call([command, "input.npz"], {**options, "report": "report.json"}, "report.json").read_text(encoding="utf-8")
        report = {key: value for key, value in json.loads(text).items() if key not in ("featureNames", "label", "columns", "checksum")}
        report["warnings"] = [self.in_users_words(note) for note in report["warnings"] if not _ABOUT_FILES.search(note)]
        for each in report.get("perClass", []) if self._data else []:
            each["label"] = self._data and self._data.label_of(each["label"])
        return report

    def in_users_words(self, message: str) -> str:
        return self._data.with_labels(_options.in_python(message)) if self._data else _options.in_python(message)

    def shortfalls(self, report: Mapping[str, Any], fate: str) -> list[str]:
        """Returns why a method could not do as it was asked. The fate is what became of the rows."""
        notes = []
        if "fallback" in report:
            notes.append(f"{report['kept']:,} of {report['rows']:,} rows are {fate}, because {report['fallback']}")
        if report.get("undecided"):
            notes.append(f"the time limit passed, so {report['undecided']:,} rows are kept without being judged")
        return [self.in_users_words(note) for note in notes]

    def say(self, message: str) -> None:
        if self._speaker:
            print(f"[{self._speaker}] {message}", file=sys.stderr, flush=True)

    def _progress(self, line: str) -> None:
        if found := re.match(r"Bytes: ([\d,]+) to predict", line):
            self.bytes = found[1].replace(",", "")
        if re.search(r"\d%", line) and "class_" not in line and "--" not in line:
            self.say(line.strip())


@contextmanager
def start(data: TrainingSet | None = None, in_radians: bool = False, speaker: str | None = None) -> Iterator[Run]:
    """Writes any rows as input.npz. A speaker's name turns progress messages on."""
    with tempfile.TemporaryDirectory(prefix="thinning-") as name:
        run = Run(Path(name), data, speaker)
        if data:
            data.save(run.directory / "input.npz", in_radians)
            run.say(f"{data.size:,} rows of {data.features.shape[1]} features")
        yield run
