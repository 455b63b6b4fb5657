"""The decorators that make plugins, and what Perennial reads from them."""

from __future__ import annotations

import importlib.util
import inspect
import math
import re
import sys
import typing
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Mapping, Optional, Sequence, TypeVar

Target = TypeVar("Target", bound=Callable[..., Any])

# What an argument without a default may ask for, by its name.
SUPPLIED = ("model", "parameters", "params", "shape", "loss", "tasks", "device")
_KINDS = {bool: "boolean", int: "integer", float: "number", str: "text"}


class Misuse(Exception):
    """A mistake in a plugin that the message explains without a traceback."""


@dataclass(frozen=True)
class Plugin:
    role: str
    target: Callable[..., Any]
    options: Mapping[str, Any]
    module: str

    def parameters(self) -> dict[str, dict[str, Any]]:
        """By their names in Python."""
        hints = _hints(self.target)
        found = {name: _parameter(each.default, hints.get(name)) for name, each in arguments(self.target).items()}
        known = {name: {**each, "name": _camel(name)} for name, each in found.items() if each}
        return {**known, "device": known.get("device", {"name": "device", "kind": "text", "default": "cpu"})}

    def describe(self) -> dict[str, Any]:
        self._check()
        options = {name: value for name, value in self.options.items() if value is not None}
        if isinstance(options.get("search"), Mapping):
            options["search"] = {_camel(name): values for name, values in options["search"].items()}
        summary = inspect.cleandoc(self.target.__doc__ or "").split("\n\n")[0].replace("\n", " ")
        return {
            "options": {"title": options["id"], **({"description": summary} if summary else {}), **options},
            "role": self.role,
            "parameters": list(self.parameters().values()),
            "hooks": [name for name in ("predict", "start_task", "end_task") if self.has(name)],
            "knowsHeads": self.role == "optimizer" or bool({"heads", "task"} & self.asked("learn")),
        }

    def has(self, hook: str) -> bool:
        return self.role == "learner" and callable(getattr(self.target, hook, None))

    def asked(self, hook: str) -> set[str]:
        return set(arguments(getattr(self.target, hook))) if self.has(hook) else set()

    def _check(self) -> None:
        name = self.options["id"]
        for argument, each in arguments(self.target).items():
            if each.default is each.empty and argument not in SUPPLIED:
                raise Misuse(f'{name} takes "{argument}". Give it a default, or ask for one of: {", ".join(SUPPLIED)}.')
        if self.role == "learner" and not self.has("learn"):
            raise Misuse(f"{name} must be a class with a method learn(self, inputs, labels).")
        for hook in ("learn", "predict", "start_task", "end_task"):
            if self.has(hook) and hook.endswith("_task"):
                self._require("task-boundaries", f"has {hook}()")
            if "task" in self.asked(hook):
                self._require("task-identity", f'takes "task" in {hook}()')

    def _require(self, privilege: str, use: str) -> None:
        if privilege not in self.options["privileges"]:
            raise Misuse(f'{self.options["id"]} {use}, so it must declare privileges=["{privilege}"].')


_declared: list[Plugin] = []


class _Decorator:
    def __init__(self, role: str) -> None:
        self._role = role

    def __call__(
        self,
        *,
        id: str,
        version: int,
        title: Optional[str] = None,
        description: Optional[str] = None,
        paper: Optional[Mapping[str, Any]] = None,
        privileges: Sequence[str] = (),
        search: Optional[Mapping[str, Any]] = None,
    ) -> Callable[[Target], Target]:
        """Keyword arguments with defaults become the method's parameters: `step_size` is `stepSize`."""
        options = dict(
            id=id, version=version, title=title, description=description, paper=paper, privileges=privileges,
            search=search,
        )
        module = sys._getframe(1).f_globals["__name__"]

        def declare(target: Target) -> Target:
            _declared.append(Plugin(self._role, target, options, module))
            return target

        return declare


optimizer = _Decorator("optimizer")
"""For a function, or a class, that makes a torch.optim.Optimizer from `parameters`."""
learner = _Decorator("learner")
"""For a class with learn(inputs, labels), and optionally predict(inputs), start_task() and end_task()."""


def plugins_in(file: str) -> list[Plugin]:
    """Runs the file. The plugins of the files that it imports are not its own."""
    path = Path(file)
    sys.path.insert(0, str(path.parent))
    name = path.stem if path.stem not in sys.modules and "." not in path.stem else "perennial_plugin"
    spec = importlib.util.spec_from_file_location(name, path)
    assert spec and spec.loader
    sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules[name])
    return [plugin for plugin in _declared if plugin.module == name]


def arguments(target: Callable[..., Any]) -> dict[str, inspect.Parameter]:
    every = inspect.signature(target).parameters
    return {name: each for name, each in every.items() if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)}


def _camel(name: str) -> str:
    return re.sub(r"(?<=[^_])_([a-z0-9])", lambda match: match[1].upper(), name)


def _hints(target: Any) -> dict[str, Any]:
    """One by one, since a hint may name what is imported only for type checkers."""
    function = inspect.unwrap(getattr(target, "__init__") if inspect.isclass(target) else target)
    hints = {}
    for name, hint in getattr(function, "__annotations__", {}).items():
        try:
            hints[name] = eval(hint, function.__globals__) if isinstance(hint, str) else hint
        except Exception:
            continue
    return hints


def _parameter(default: Any, hint: Any) -> Optional[dict[str, Any]]:
    """None for a default that a command line could not give."""
    found: dict[str, Any] = {"default": default}
    if typing.get_origin(hint) is typing.Annotated:
        hint, *notes = typing.get_args(hint)
        found.update({"description": note for note in notes if isinstance(note, str)})
    members = typing.get_args(hint)
    if type(None) in members:
        found["nullable"], hint = True, members[0]
    if isinstance(default, (list, tuple)) and all(map(_is_plain, default)):
        return {**found, "kind": "list"}
    if default is None:
        return {**found, "kind": _KINDS.get(hint, "any"), "nullable": True}
    if not _is_plain(default):
        return None
    if typing.get_origin(hint) is typing.Literal:
        return {**found, "kind": "any", "choices": typing.get_args(hint)}
    # As in weight_decay=0.
    is_number = type(default) is int and (hint is float or (hint is None and default == 0))
    return {**found, "kind": "number" if is_number else _KINDS[type(default)]}


def _is_plain(value: Any) -> bool:
    return type(value) in _KINDS and (not isinstance(value, float) or math.isfinite(value))
