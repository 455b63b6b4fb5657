"""Measures what a method holds, and how many gradients it takes."""

from __future__ import annotations

import collections
import functools
import io
import logging
import math
import random
import types
from typing import Any, Callable, Iterable, Iterator, Mapping, Optional

import numpy
import torch
from torch import nn

_EMPTY_CELL = types.CellType()
_NUMBERS = (int, float, complex, numpy.generic)
_COLLECTIONS = (list, tuple, set, frozenset, collections.deque)
_EMPTY_CELL = types.CellType()
_STATELESS = (
    type(None), type, range, slice, types.ModuleType, types.BuiltinFunctionType, io.IOBase, logging.Logger,
    random.Random, numpy.random.Generator, numpy.random.RandomState, numpy.dtype,
    torch.Generator, torch.device, torch.dtype,
)


class Holdings:
    """All that can be reached from some objects."""

    def __init__(self, *roots: object) -> None:
        self.objects: list[Any] = []
        self.is_complete = True
        self._plain_bytes = 0
        seen, waiting = set(), list(roots)
        while waiting:
            item = waiting.pop()
            if id(item) not in seen and not isinstance(item, _STATELESS):
                seen.add(id(item))
                self.objects.append(item)
                waiting.extend(self._parts(item))

    def _parts(self, item: Any) -> Iterable[object]:
        if isinstance(item, (torch.Tensor, str, bytes, bytearray, *_NUMBERS)):
            self._plain_bytes += len(item) if isinstance(item, (bytes, bytearray)) else 0
            return ()
        if isinstance(item, numpy.ndarray):
            return list(item.flat) if item.dtype == object else ()
        if isinstance(item, _COLLECTIONS):
            # Numbers in a tuple are settings, such as Adam's betas.
            if not isinstance(item, tuple):
                self._plain_bytes += 8 * sum(isinstance(member, _NUMBERS) for member in item)
            return list(item)
        if isinstance(item, Mapping):
            return [*item.keys(), *item.values()]
        if isinstance(item, types.MethodType):
            return [item.__self__]
        if isinstance(item, types.FunctionType):
            return [cell.cell_contents for cell in item.__closure__ or () if cell != _EMPTY_CELL]
        if isinstance(item, functools.partial):
            return [item.func, item.args, item.keywords]
        slots = getattr(item, "__slots__", None)
        if slots is None and not hasattr(item, "__dict__"):
            self.is_complete = False
        return [*getattr(item, "__dict__", {}).values(), *(getattr(item, name, None) for name in slots or ())]

    def of(self, kind: Any) -> list[Any]:
        return [item for item in self.objects if isinstance(item, kind)]

    def size(self) -> int:
        """In bytes. Views of the same memory count once."""
        return self._plain_bytes + sum(dict(map(_memory, self.of((torch.Tensor, numpy.ndarray)))).values())

    def numbers(self, weights: list[Any]) -> bytes:
        """Those of arrays and lists as float32, in which `perennial check` looks for samples.

        A row of a gradient is a multiple of a sample, so what is shaped like one weight or all is left out.
        """
        shapes, total = {tuple(each.shape) for each in weights}, sum(each.numel() for each in weights)
        tensors = [each.to_dense() if each.is_sparse else each for each in self.of(torch.Tensor)]
        arrays = [each.detach().to("cpu", torch.float32).numpy() for each in tensors if not each.is_complex()]
        arrays += [each for each in self.of(numpy.ndarray) if each.dtype.kind in "biuf"]
        arrays = [each for each in arrays if each.shape not in shapes and each.shape[-1:] != (total,)]
        arrays += [[x for x in each if isinstance(x, (int, float, numpy.floating))] for each in self.of(_COLLECTIONS)]
        return b"".join(numpy.asarray(each, numpy.float32).tobytes() for each in arrays)

    def samples(self, sample: tuple[int, ...], weights: Iterable[torch.Tensor]) -> int:
        """The room in arrays that end in the shape of a sample, unless they are shaped like weights."""
        size, others = math.prod(sample), {tuple(each.shape) for each in weights}
        shapes = [tuple(each.shape) for each in self.of((torch.Tensor, numpy.ndarray))]
        fitting = [each for each in shapes if any(math.prod(each[at:]) == size for at in range(len(each)))]
        return sum(math.prod(each) // size for each in fitting if each not in others)


def _memory(array: Any) -> tuple[int, int]:
    if isinstance(array, numpy.ndarray):
        whole = array.base if isinstance(array.base, numpy.ndarray) else array
        return whole.ctypes.data, whole.nbytes
    if array.is_sparse:
        return id(array), _memory(array._values())[1] + _memory(array._indices())[1]
    storage = array.untyped_storage() if hasattr(array, "untyped_storage") else array.storage()
    return storage.data_ptr(), storage.nbytes()


class Gradients:
    """Counts the samples of each backward pass, from the calls of modules that the pass goes through."""

    def __init__(self) -> None:
        self.count = 0
        self.is_complete = True
        # A module goes by its first parameter, since each slice of a Sequential is a new object.
        self.called: set[int] = set()
        self._rows: collections.Counter[int] = collections.Counter()
        self._depth = 0

    def watch(self) -> None:
        nn.modules.module.register_module_forward_pre_hook(self._enter)
        nn.modules.module.register_module_forward_hook(self._leave)
        for name in ("backward", "grad"):
            setattr(torch.autograd, name, self._counting(getattr(torch.autograd, name)))

    def _enter(self, *_: object) -> None:
        self._depth += 1

    def _leave(self, module: nn.Module, _: object, result: object) -> None:
        self._depth -= 1
        first: Optional[torch.Tensor] = next(module.parameters(), None) if self._depth == 0 else None
        if first is None:
            return
        key = id(first)
        self.called.add(key)
        for index, output in enumerate(_tensors(result)):
            if output.requires_grad:
                rows = len(output) if output.dim() > 1 else 1
                output.register_hook(functools.partial(self._passed, key + index, rows))

    def _passed(self, key: int, rows: int, _: object) -> None:
        self._rows[key] += rows

    def _counting(self, differentiate: Callable[..., Any]) -> Callable[..., Any]:
        is_vectorized = getattr(torch._C, "_are_functorch_transforms_active", lambda: False)

        @functools.wraps(differentiate)
        def counted(*arguments: Any, **options: Any) -> Any:
            result = differentiate(*arguments, **options)
            # A sample that passes through a trunk and then a head is one sample.
            self.count += max(self._rows.values(), default=0)
            if not self._rows or options.get("is_grads_batched") or is_vectorized():
                self.is_complete = False
            self._rows.clear()
            return result

        return counted


def _tensors(result: object) -> Iterator[Any]:
    parts = result.values() if isinstance(result, Mapping) else result if isinstance(result, tuple) else [result]
    return (part for part in parts if isinstance(part, torch.Tensor))
