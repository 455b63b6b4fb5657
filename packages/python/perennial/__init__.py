"""Perennial's methods and networks in PyTorch."""

from .architecture import build
from .plugins import learner, optimizer
from .shape import Loss, Shape
from .weights import load, read

__all__ = ["Loss", "Shape", "build", "learner", "load", "optimizer", "read"]
