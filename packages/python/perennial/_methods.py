"""Drives an optimiser or a learner."""

from __future__ import annotations

from typing import Any, Optional

import torch
from torch import Tensor, nn

from ._costs import Gradients, Holdings
from .plugins import Misuse, Plugin, arguments
from .shape import Loss

_MODAL = (nn.Dropout, nn.BatchNorm1d, nn.BatchNorm2d)


class Method:
    """`made` is what the plugin made, and `model` the stream's."""

    def __init__(self, plugin: Plugin, made: Any, model: nn.Module, loss: Loss, gradients: Gradients) -> None:
        self.plugin, self.made, self.model, self.loss, self.gradients = plugin, made, model, loss, gradients
        self.prepare()

    def prepare(self) -> None:
        """Called again when a checkpoint has been restored."""

    def network(self) -> Optional[nn.Module]:
        """The module that learns."""
        return self.model

    def predict(self, inputs: Tensor, task: int, may_learn: bool) -> Any:
        raise NotImplementedError

    def learn(self, inputs: Tensor, labels: Tensor, heads: Tensor, task: int) -> None:
        raise NotImplementedError

    def forget(self) -> None:
        """The weights have changed from outside."""


class Optimizing(Method):
    def prepare(self) -> None:
        if not callable(getattr(self.made, "step", None)):
            raise Misuse(f"{self.plugin.options['id']} must return a torch.optim.Optimizer.")
        self._weights = list(self.model.parameters())
        closure = arguments(self.made.step).get("closure")
        self._needs_closure = closure is not None and closure.default is closure.empty
        # Some optimisers keep other weights for predicting than for learning.
        self._modal = [self.made] if hasattr(self.made, "train") and hasattr(self.made, "eval") else []
        if any(isinstance(each, _MODAL) for each in self.model.modules()):
            self._modal.append(self.model)
        self.forget()

    def forget(self) -> None:
        self._pass: Optional[tuple[Tensor, Tensor]] = None

    def predict(self, inputs: Tensor, task: int, may_learn: bool) -> Any:
        if may_learn and not self._modal:
            # Learning would repeat this very pass.
            self._pass = inputs, self.model(inputs)
            return self._pass[1]
        for each in self._modal:
            each.eval()
        with torch.no_grad():
            return self.model(inputs)

    def learn(self, inputs: Tensor, labels: Tensor, heads: Tensor, task: int) -> None:
        def closure() -> Tensor:
            outputs = self._pass[1] if self._pass and self._pass[0] is inputs else self.model(inputs)
            self._pass = None
            for weight in self._weights:
                weight.grad = None
            loss = self.loss(outputs, labels, heads)
            torch.autograd.backward(loss)
            self.gradients.count += inputs.shape[0]
            return loss

        for each in self._modal:
            each.train()
        if self._needs_closure:
            self.made.step(closure)
        else:
            closure()
            self.made.step()


class Learning(Method):
    """A learner gets tensors of its own, which it may keep or change."""

    def prepare(self) -> None:
        self._asked = {hook: self.plugin.asked(hook) for hook in ("learn", "predict", "start_task", "end_task")}
        held = Holdings(self.made)
        self._ours = {id(each) for each in self.model.parameters()}
        self._holds_ours = any(id(each) in self._ours for each in held.objects)
        others = [each for each in held.of(nn.Module) if _is_beyond(each, self._ours) and each is not self.made]
        self._other: Optional[nn.Module] = max(others, key=parameter_count) if others else None
        self._is_ambiguous = self._other is not None and not set(others) <= set(self._other.modules())

    def network(self) -> Optional[nn.Module]:
        named = getattr(self.made, "model", None)
        if isinstance(named, nn.Module) and named is not self.model:
            return named
        called = self.gradients.called
        is_passed_over = self._other is not None and bool(called) and called.isdisjoint(self._ours)
        return self.model if self._holds_ours and not is_passed_over else self._other

    def call(self, hook: str, *given: Tensor, **offered: object) -> Any:
        network = self.network()
        if network is not None and network.training == (hook == "predict"):
            network.train(hook != "predict")
        if self.plugin.has(hook):
            asked = {name: value for name, value in offered.items() if name in self._asked[hook]}
            return getattr(self.made, hook)(*given, **asked)
        if network is None or (network is self._other and self._is_ambiguous and not hasattr(self.made, "model")):
            raise Misuse(f"{self.plugin.options['id']} needs a predict(self, inputs), or its module in self.model.")
        return network(*given)

    def predict(self, inputs: Tensor, task: int, may_learn: bool) -> Any:
        with torch.no_grad():
            return self.call("predict", inputs.clone(), task=task)

    def learn(self, inputs: Tensor, labels: Tensor, heads: Tensor, task: int) -> None:
        self.call("learn", inputs.clone(), labels.clone(), heads=heads.clone(), task=task)


def parameter_count(module: nn.Module) -> int:
    return sum(each.numel() for each in module.parameters())


def _is_beyond(module: nn.Module, ours: set[int]) -> bool:
    return any(id(each) not in ours for each in module.parameters())
