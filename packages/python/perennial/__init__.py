"""Perennial's networks in PyTorch."""

from .architecture import build
from .weights import load, read

__all__ = ["build", "load", "read"]
