"""A method's state as bytes.

They are a pickle, which can run code when it is read. Only the run's own checkpoint is ever read, never a bundle.
"""

from __future__ import annotations

import io
import random
from typing import Any, Callable

import numpy
import torch
from torch import nn

from ._costs import Holdings
from ._methods import Method
from .plugins import arguments


def save(method: Method, beside: object) -> bytes:
    made, held = method.made, Holdings(method.made)
    state: dict[str, Any] = {"beside": beside, "random": (random.getstate(), numpy.random.get_state())}
    uses_cuda: Callable[[], bool] = torch.cuda.is_initialized
    state["torch"] = torch.get_rng_state(), torch.cuda.get_rng_state_all() if uses_cuda() else []
    # The state_dict that a learner inherits from Module would leave out its optimiser and its memory.
    if getattr(type(made), "state_dict", nn.Module.state_dict) is not nn.Module.state_dict:
        state["module"] = _module(method).state_dict()
        state["made"] = made.state_dict()
        if method.plugin.role == "optimizer":
            state["counters"] = {name: each for name, each in vars(made).items() if isinstance(each, (int, float))}
    else:
        # Pickling drops gradients, and the attributes that an optimiser has added.
        gradients = [(each, each.grad) for each in held.of(nn.Parameter)]
        optimizers = [(each, _added(each)) for each in held.of(torch.optim.Optimizer)]
        state["whole"] = made, method.model, gradients, optimizers
    buffer = io.BytesIO()
    torch.save(state, buffer)
    return buffer.getvalue()


def restore(method: Method, saved: bytes) -> Any:
    """Returns what was saved beside the method."""
    options: dict[str, Any] = {"weights_only": False} if "weights_only" in arguments(torch.load) else {}
    load: Any = torch.load
    state = load(io.BytesIO(saved), **options)
    if "whole" in state:
        method.made, method.model, gradients, optimizers = state["whole"]
        for weight, gradient in gradients:
            weight.grad = gradient
        for optimizer, added in optimizers:
            vars(optimizer).update(added)
    else:
        method.made.load_state_dict(state["made"])
        vars(method.made).update(state.get("counters", {}))
        _module(method).load_state_dict(state["module"])
    method.gradients.called.clear()
    method.prepare()
    random.setstate(state["random"][0])
    numpy.random.set_state(state["random"][1])
    torch.set_rng_state(state["torch"][0])
    torch.cuda.set_rng_state_all(state["torch"][1])
    return state["beside"]


def _module(method: Method) -> nn.Module:
    named = getattr(method.made, "model", None)
    return named if isinstance(named, nn.Module) else method.model


def _added(optimizer: object) -> dict[str, object]:
    return {name: each for name, each in vars(optimizer).items() if name != "step" and not name.endswith("_hooks")}
