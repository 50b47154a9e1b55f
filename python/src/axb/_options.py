"""Turns keywords into axb's options. Java declares the options, so none is listed here."""

from __future__ import annotations

import datetime
import difflib
import functools
import numbers
import os
import re
from typing import Any, Iterable, Mapping

import numpy as np

from . import _jvm
from ._errors import InputError
from ._types import is_bool, is_list, is_path

# A policy belongs to a site, and no caller may set it.
_NOT_KEYWORDS = ("policy", "help")
# What other libraries call some of the keywords.
_SYNONYMS = {
    "alpha": "ridge",
    "cov_type": "se",
    "fit_intercept": "intercept",
    "max_iter": "max_ticks",
    "maxiter": "max_ticks",
    "random_state": "seed",
    "sample_weight": "weights",
    "tolerance": "tol",
}
_MENTION = re.compile(r"(?<![\w-])--([A-Za-z][\w-]*\w)(?: ([\w.:+-]*\w))?")
_NUMERAL = re.compile(r"[-+]?\d+(\.\d*)?([eE][-+]?\d+)?")
_PROSE = frozenset("a an and as by each for from has in is it its may of or the to with".split())


class Options(dict[str, str]):
    """The keywords of a function, each with its help."""

    def __repr__(self) -> str:
        width = max(map(len, self), default=0)
        return "\n".join(f"{name:{width}}  {text}" for name, text in self.items())

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))


def options(function: Any = "solve") -> Options:
    """Returns the keywords of `solve`, `compare`, `fit` or `predict`, each with its help."""
    command = getattr(function, "__name__", function)
    if command not in ("solve", "compare", "fit", "predict"):
        raise InputError(f"options() takes solve, compare, fit or predict, not {command!r}")
    return Options({name: reworded(each.help, command) for name, each in _declared(command).items()})


@functools.lru_cache(maxsize=None)
def _declared(command: str) -> dict[str, _jvm.Declared]:
    every = (each for each in _jvm.options(command) if each.kind != "parameter")
    return {each.name.replace("-", "_"): each for each in every if each.name not in _NOT_KEYWORDS}


def is_flag(command: str, keyword: str) -> bool:
    return _declared(command)[keyword].kind == "flag"


def is_matrix(command: str, keyword: str) -> bool:
    return keyword == "reference" or _declared(command)[keyword].kind == "matrix"


def check(command: str, keywords: Iterable[str]) -> None:
    """Refuses a keyword that the command does not have, and names the nearest."""
    declared = _declared(command)
    for name in keywords:
        if name not in declared:
            lower = {known.lower(): known for known in declared}
            nearest = difflib.get_close_matches(_SYNONYMS.get(name, name.lower()), lower, n=1, cutoff=0.7)
            advice = f"did you mean {lower[nearest[0]]}?" if nearest else f"see axb.options({command!r})"
            raise InputError(f"{command}() has no keyword {name}; {advice}")


def encode(command: str, keywords: Mapping[str, Any]) -> list[tuple[str, _jvm.Value]]:
    """Returns the options for these keywords. A keyword that is None keeps its default."""
    check(command, keywords)
    declared = _declared(command)
    encoded: list[tuple[str, _jvm.Value]] = []
    for name, value in keywords.items():
        if value is None:
            continue
        key = declared[name].name
        if isinstance(value, (_jvm.Upload, _jvm.Download, _jvm.InMemory)):
            encoded.append((key, value))
        elif declared[name].kind == "flag":
            if not is_bool(value):
                raise InputError(f"{name} must be True or False, not {value!r}")
            encoded.append((key, "true" if value else "false"))
        elif declared[name].kind == "path" and is_bool(value):
            if value:
                raise InputError(f"{name} takes a path, not True")
        elif declared[name].repeatable:
            encoded += [(key, each) for each in _assignments(name, value)]
        else:
            encoded.append((key, text(name, value)))
    return encoded


def _assignments(name: str, value: Any) -> list[str]:
    if isinstance(value, Mapping):
        return [f"{key}={_setting(f'{name}[{key!r}]', each)}" for key, each in value.items()]
    return [text(name, each) for each in (value if is_list(value) else [value])]


def _setting(name: str, value: Any) -> str:
    if is_bool(value):
        words = ("no", "yes") if name.startswith("csv") else ("false", "true")
        return words[bool(value)]
    return text(name, value)


def text(name: str, value: Any) -> str:
    """Returns a value as the command line spells it, with commas between those of a list."""
    if not is_list(value):
        return _single(name, value)
    parts = [_single(name, each) for each in value]
    if not parts:
        raise InputError(f"{name} is empty; give it at least one value")
    return ",".join(parts)


def _single(name: str, value: Any) -> str:
    if isinstance(value, np.timedelta64):
        value = value.astype("m8[us]")
    if isinstance(value, (np.ndarray, np.generic)) and value.ndim == 0:
        value = value.item()
    if is_path(value):
        return os.fsdecode(value)
    if isinstance(value, datetime.timedelta):
        return f"{round(value.total_seconds() * 1000)}ms"
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        shown = value if isinstance(value, bool) else type(value).__name__
        raise InputError(f"{name} takes a number or a string, not {shown}")
    if isinstance(value, numbers.Integral):
        return str(int(value))
    # A count may be written 1e6.
    return repr(float(value)).removesuffix(".0")


def reworded(message: str, command: str) -> str:
    """Spells the options that a message mentions as keywords."""
    declared = _declared(command)

    def keyword(mention: re.Match[str]) -> str:
        name, word = mention[1].replace("-", "_"), mention[2]
        if name not in declared:
            return mention[0]
        rest = f" {word}" if word else ""
        if declared[name].kind == "flag":
            return f"{name}=True{rest}"
        if word and _NUMERAL.fullmatch(word):
            return f"{name}={word}"
        if word and word not in _PROSE and _is_choice(word, declared[name].help):
            return f"{name}={word!r}"
        return name + rest

    message = message.replace("--param NAME=VALUE", "param={NAME: VALUE}")
    message = re.sub(r"\baxb (solve|compare|fit|predict)\b(?! -)", r"axb.\1", message)
    return re.sub(r"(?<![\w-])-([ABF]\d?)\b", r"\1", _MENTION.sub(keyword, message))


def _is_choice(word: str, help: str) -> bool:
    """The help lists an option's words, each before a comma, a colon, a full stop or "or"."""
    return re.search(rf"\b{re.escape(word)}([,:;.]| or | \(| chooses)", help) is not None
