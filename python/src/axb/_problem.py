"""Turns the arguments of `solve` and `compare` into a command's options and files."""

from __future__ import annotations

import json
import math
import os
import re
from typing import Any, Mapping

import numpy as np

from . import _call, _jvm, _labels, _options
from ._errors import InputError
from ._graphs import Network
from ._matrices import Matrix, matrix
from ._types import is_a, is_bool, is_list, is_number, is_path, is_sparse

_NO_BOUND = {"lower": -math.inf, "upper": math.inf}


class Problem:
    """The matrices and graphs of one call. What is left of the keywords is in `keywords`."""

    def __init__(self, command: str, keywords: Mapping[str, Any]) -> None:
        _options.check(command, keywords)
        self._command = command
        self.keywords = {key: value for key, value in keywords.items() if value is not None}
        given = {
            key: self.keywords.pop(key) for key in list(self.keywords) if _options.is_matrix(command, key)
        }
        if "random" not in self.keywords:
            _require(given)
        names = list(given["A"]) if _is_keyed(given.get("A")) else None
        count = len(given["A"]) if _is_in_blocks(given.get("A")) else 0
        self._agents: list[dict[str, str]] = [{} for _ in range(count)]
        self._uploads: list[_jvm.Upload] = []
        # Java compares the names of rows with those in a file. Among frames that is done here.
        self._has_files = any(map(is_path, given.values()))
        matrices = {key: self._take(key, value, names) for key, value in given.items()}
        self.form = _labels.form(matrices, self._structure(given), self.keywords)
        self.network = Network(self.keywords, names)
        self.keywords = {key: value for key, value in self.keywords.items() if self._has_effect(key, value)}

    def _has_effect(self, key: str, value: Any) -> bool:
        """A method that has no use for a flag or a bound would refuse it even if it is off."""
        if key not in _NO_BOUND:
            return not (is_bool(value) and not value and _options.is_flag(self._command, key))
        if is_list(value) and self._command == "solve":
            raise InputError(f"{key} takes one number, which bounds every entry of X")
        return not (is_number(value) and value == _NO_BOUND[key])

    def _take(self, key: str, value: Any, names: list[Any] | None) -> list[Matrix | None]:
        if self._agents and (key in ("F", "weights") or key[0] == "A" or _is_in_blocks(value)):
            if key == "reference":
                raise InputError("reference must be the whole X, not blocks")
            return self._take_blocks(key, _blocks(key, value, names, len(self._agents)), names)
        if _is_in_blocks(value):
            raise InputError(f"{key} is given in blocks, so A must be too")
        if is_path(value):
            self.keywords[key] = value
            return [None]
        whole = matrix(key, value)
        self.keywords[key] = whole.upload(self._has_files or key[0] == "B")
        return [whole]

    def _take_blocks(self, key: str, blocks: list[Any], names: list[Any] | None) -> list[Matrix | None]:
        taken: list[Matrix | None] = []
        for k, agent, value in zip(_subscripts(names, len(blocks)), self._agents, blocks):
            if is_path(value):
                agent[key] = os.path.abspath(value)
                taken.append(None)
            elif value is not None and 0 not in (block := matrix(f"{key}[{k}]", value)).values.shape:
                agent[key] = block.name
                self._uploads.append(block.upload(self._has_files or key[0] == "B"))
                taken.append(block)
        return taken

    def _structure(self, given: Mapping[str, Any]) -> str:
        """Returns how the blocks lie. The labels of whole matrices do not depend on it."""
        structure = self.keywords.get("structure")
        if is_list(structure):
            self.keywords["structure"] = structure = _options.text("structure", structure)
        transposed = self.keywords.get("equation") in ("lyapunov", "stein") and "B" not in given
        return str(structure or ("RCR" if transposed else "RRR"))

    def run(self) -> _jvm.Reply:
        arguments = []
        if self._agents:
            count = self.keywords.pop("agents", len(self._agents))
            if _options.text("agents", count) != str(len(self._agents)):
                raise InputError(f"agents is {count}, but A has {len(self._agents)} blocks")
            arguments = [_jvm.Upload("blocks", [json.dumps({"agents": self._agents}).encode()])]
        with self.network.naming_nodes():
            return _call.run(self._command, arguments, self.keywords, self._uploads + self.network.uploads)


def _subscripts(names: list[Any] | None, count: int) -> list[str]:
    """Messages call a block by its key if all keys can be part of a file's name, and else by its position."""
    shown = [repr(name.item() if isinstance(name, np.generic) else name) for name in names or []]
    usable = len(set(shown)) == count and all(re.fullmatch(r"[\w' -]+", each) for each in shown)
    return shown if usable else [str(k) for k in range(count)]


def _require(given: Mapping[str, Any]) -> None:
    if "F" not in given and "B" in given:
        raise InputError("F is missing; for AX = F, pass A, None, F")
    for key in "AF":
        if key not in given:
            raise InputError(f"{key} is missing")
    if _is_keyed(given["A"]) and not given["A"]:
        raise InputError("A has no blocks")


def _is_keyed(value: Any) -> bool:
    """SciPy's DOK format is a dict too."""
    return isinstance(value, Mapping) and not is_sparse(value)


def _is_in_blocks(value: Any) -> bool:
    """A list of matrices, series or paths is in blocks, and a list of rows is one matrix."""
    if _is_keyed(value):
        return True
    return isinstance(value, (list, tuple)) and any(map(_is_block, value))


def _is_block(value: Any) -> bool:
    if isinstance(value, (list, tuple)):
        return bool(value) and isinstance(value[0], (list, tuple, np.ndarray))
    return is_path(value) or is_a(value, "pandas", "Series") or getattr(value, "ndim", 0) >= 2


def _blocks(key: str, value: Any, names: list[Any] | None, count: int) -> list[Any]:
    if names is not None:
        if not _is_keyed(value):
            raise InputError(f"A is a dict of blocks, so {key} must be one too")
        for name in value:
            if name not in names:
                raise InputError(f"{key} has a block for {name!r}, and A has none")
        return [value.get(name) for name in names]
    if not isinstance(value, (list, tuple)) or any(isinstance(each, (int, float)) for each in value):
        raise InputError(f"A is a list of blocks, so {key} must be one too")
    if len(value) != count:
        raise InputError(f"A has {count} blocks and {key} has {len(value)}; None stands for an empty one")
    return list(value)
