"""A model's file, which docs/model-file.md specifies."""

import json
import re
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote

import numpy as np
from numpy.typing import NDArray

_TYPES = {"U8": "|u1", "I8": "|i1", "I16": "<i2", "I32": "<i4", "F32": "<f4", "F64": "<f8"}
_CHECKSUM = slice(37, 45)
_VERSION = 1

# In a text form, a class is named among those to protect, or before its size or its weight.
_CLASS_SETTING = re.compile(r"\b(protect|keep|classWeights)=([^,)]*)")
_RESERVED = re.compile(r"[%(),;:=+\x00-\x20\x7f]")


def _checksum(raw: bytes) -> bytes:
    return b"%08x" % zlib.crc32(raw[_CHECKSUM.stop :], zlib.crc32(raw[: _CHECKSUM.start] + b"0" * 8))


def _rename(method: str, names: Mapping[str, str]) -> str:
    def part(key: str, text: str) -> str:
        name, colon, value = text.partition(":")
        if not colon and key != "protect":
            return text
        return _RESERVED.sub(lambda char: f"%{ord(char[0]):02X}", names.get(unquote(name), unquote(name))) + colon + value

    return _CLASS_SETTING.sub(lambda found: f"{found[1]}={';'.join(part(found[1], text) for text in found[2].split(';'))}", method)


@dataclass(frozen=True, eq=False)
class ModelFile:
    """The strings and the arrays of a file, as they are stored."""

    facts: Mapping[str, str]
    arrays: Mapping[str, NDArray[Any]]

    @staticmethod
    def parse(raw: bytes) -> "ModelFile":
        start = 8 + int.from_bytes(raw[:8], "little")
        try:
            header = json.loads(raw[8:start])
            facts = header.pop("__metadata__")
            ours, version = facts["format"] == "thinning-knn", int(facts["version"])
        except (ValueError, KeyError, TypeError, AttributeError):
            ours, version = False, 0
        if not ours:
            raise ValueError("This is no model of Thinning, or its start is damaged.")
        if version > _VERSION:
            raise ValueError(f"The model is of format version {version}, from a later release; this one reads version {_VERSION}.")
        if raw[_CHECKSUM] != _checksum(raw):
            raise ValueError("The model is damaged or cut short: its checksum does not match.")
        del facts["checksum"]
        body = memoryview(raw)[start:]
        arrays = {
            name: np.frombuffer(body[slice(*part["data_offsets"])], _TYPES[part["dtype"]]).reshape(part["shape"])
            for name, part in header.items()
        }
        return ModelFile(facts, arrays)

    def __bytes__(self) -> bytes:
        header: dict[str, Any] = {"__metadata__": {"checksum": "0" * 8, **self.facts}}
        names = {code: name for name, code in _TYPES.items()}
        # With the widest elements first, every array is aligned.
        ordered = sorted(self.arrays.items(), key=lambda item: -item[1].itemsize)
        end = 0
        for name, array in ordered:
            header[name] = {"dtype": names[array.dtype.str], "shape": array.shape, "data_offsets": [end, end := end + array.nbytes]}
        text = json.dumps(header, separators=(",", ":")).encode()
        text += b" " * (-len(text) % 8)
        raw = b"".join([len(text).to_bytes(8, "little"), text, *(array.tobytes() for _, array in ordered)])
        return raw[: _CHECKSUM.start] + _checksum(raw) + raw[_CHECKSUM.stop :]

    def json(self, key: str) -> Any:
        return json.loads(self.facts.get(key, "null"))

    def numbers(self, name: str) -> NDArray[np.float64]:
        return self.arrays[name].astype(np.float64)

    def table(self, name: str) -> NDArray[np.float64]:
        """Returns the rows or the map, with any codes turned into their values."""
        values = self.numbers(name)
        if name + "_steps" not in self.arrays:
            return values
        steps = self.numbers(name + "_steps")
        if self.arrays[name].dtype == np.uint8:
            values = np.dstack([values % 16, values // 16]).reshape(len(values), -1)[:, : len(steps)] - 8
        return values * steps + (self.numbers("rows_centres") if name == "rows" else 0)

    @property
    def width(self) -> int:
        return int(self.arrays["map"].shape[0] if "map" in self.arrays else self.table("rows").shape[1])

    def feature_names(self) -> list[str] | None:
        """Returns the names that a header or a frame gave, with one for each category."""
        columns = self.json("columns")
        if not columns or not columns["named"] or any("length" in column for column in columns["features"]):
            return None
        return [
            name
            for column in columns["features"]
            for name in [f"{column['name']}={word}" for word in column.get("categories", [])] or [column["name"]]
        ]

    def with_facts(self, **facts: str | None) -> "ModelFile":
        """Sets some facts, and removes those that are None."""
        return ModelFile({key: value for key, value in {**self.facts, **facts}.items() if value is not None}, self.arrays)

    def with_columns(self, names: Sequence[str] | None, vector: str | None = None) -> "ModelFile":
        """Returns the model for columns of these names, or for one column of vectors, or else for plain arrays."""
        if names is None and vector is None and "fill" not in self.arrays:
            return self.with_facts(columns=None)
        features = [{"name": vector, "place": 0, "length": self.width}] if vector and self.width > 1 else None
        titles = [vector] if vector else names or [f"column {number + 1}" for number in range(self.width)]
        columns = {
            "features": features or [{"name": name, "place": place} for place, name in enumerate(titles)],
            "names": [*titles, "y"] if vector else list(titles),
            "named": bool(vector or names),
            "label": 1 if vector else -1,
            "group": -1,
            "syntax": "other",
            "cellsPerLine": 0,
            "reading": {},
        }
        return self.with_facts(columns=json.dumps(columns))

    def with_class_names(self, names: Mapping[str, str]) -> "ModelFile":
        classes = [names[name] for name in self.json("classes")]
        return self.with_facts(classes=json.dumps(classes), method=_rename(self.facts["method"], names))

    def with_classes(self, classes: Sequence[str]) -> "ModelFile":
        """Puts the classes in another order, among which may be some that have no row."""
        place_of = {name: place for place, name in enumerate(classes)}
        places = np.array([place_of[name] for name in self.json("classes")], "<i4")
        arrays = {**self.arrays, "row_classes": places[self.arrays["row_classes"]], "labels": np.arange(len(classes), dtype="<i4")}
        return ModelFile(self.facts, arrays).with_facts(classes=json.dumps(list(classes)))
