"""Builds a module from Perennial's description of a network."""

from __future__ import annotations

from typing import Any, Callable, Mapping, Sequence

from torch import nn

from . import layers

Description = Mapping[str, Any]

# A file can name these and nothing else.
_CLASSES: Sequence[type[nn.Module]] = (
    nn.AdaptiveAvgPool2d,
    nn.AdaptiveMaxPool2d,
    nn.AvgPool2d,
    nn.BatchNorm1d,
    nn.BatchNorm2d,
    nn.Conv2d,
    nn.Dropout,
    nn.Flatten,
    nn.GELU,
    nn.GroupNorm,
    nn.LayerNorm,
    nn.LeakyReLU,
    nn.Linear,
    nn.LocalResponseNorm,
    nn.MaxPool2d,
    nn.ReLU,
    nn.Tanh,
    nn.Unflatten,
    layers.Cos,
    layers.CReLU,
    layers.Fourier,
    layers.Residual,
    layers.Sin,
)
_MAKERS: Mapping[str, Callable[..., nn.Module]] = {each.__name__: each for each in _CLASSES}

_JAVASCRIPT = {"External": "an external layer", "Formula": "an activation with a formula of its own"}


def build(architecture: Description) -> nn.Sequential:
    """The network with PyTorch's own initial weights. `architecture["input"]` is the shape of one sample."""
    return _sequence(architecture["layers"], "")


def _sequence(descriptions: Sequence[Description], prefix: str) -> nn.Sequential:
    return nn.Sequential(*(_module(each, f"{prefix}{index}") for index, each in enumerate(descriptions)))


def _module(description: Description, name: str) -> nn.Module:
    arguments = dict(description)
    kind = arguments.pop("type")
    if kind in _JAVASCRIPT:
        raise ValueError(
            f"Module {name} is {_JAVASCRIPT[kind]}, whose code is JavaScript and is not in the file. "
            "Write the network in PyTorch, and take its tensors from perennial.read()."
        )
    if kind not in _MAKERS:
        raise ValueError(f"Module {name} is of the unknown type {kind!r}. Use the Perennial that wrote the file.")
    if kind == "Residual":
        arguments = {part: _sequence(members, f"{name}.{part}.") for part, members in arguments.items()}
    return _MAKERS[kind](**arguments)
