"""Reads the files of `perennial run --save-weights`."""

from __future__ import annotations

import json
import os

import numpy
import torch

from .architecture import build

_DTYPES = {"F32": "<f4", "I64": "<i8"}
_LENGTH_BYTES = 8
_VERSION = "1"


def read(path: str | os.PathLike[str]) -> tuple[dict[str, torch.Tensor], dict[str, str]]:
    """The state dict and the metadata of a safetensors file."""
    with open(path, "rb") as file:
        content = memoryview(file.read())
    start = _LENGTH_BYTES + int.from_bytes(content[:_LENGTH_BYTES], "little")
    try:
        if start > len(content):
            raise ValueError("the header is longer than the file")
        header = json.loads(bytes(content[_LENGTH_BYTES:start]))
        metadata = header.pop("__metadata__", {})
        data = content[start:]
        tensors = {}
        for name, entry in header.items():
            begin, end = entry["data_offsets"]
            values = numpy.frombuffer(data[begin:end], _DTYPES[entry["dtype"]])
            tensors[name] = torch.from_numpy(values.reshape(entry["shape"]).copy())
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        raise ValueError(f"{path} is damaged, or is not from --save-weights. Save it again.") from error
    return tensors, metadata


def load(path: str | os.PathLike[str]) -> torch.nn.Sequential:
    """The saved network with its weights, in evaluation mode. Images go in as [batch, channels, height, width]."""
    tensors, metadata = read(path)
    version = metadata.get("perennial_weights")
    if version is None:
        raise ValueError(f"{path} is not from --save-weights, so it describes no network. Use perennial.read().")
    if version != _VERSION:
        raise ValueError(f"{path} has version {version} of the format. Use the Perennial that wrote it.")
    # Building draws initial weights, which must not move the caller's generator.
    with torch.random.fork_rng(devices=[]):
        module = build(json.loads(metadata["architecture"]))
    module.load_state_dict(tensors, strict=True)
    return module.eval()
