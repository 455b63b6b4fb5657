"""What a stream asks of a network."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Optional

import torch
from torch.nn import functional


@dataclass(frozen=True)
class Shape:
    input: tuple[int, ...]
    """One sample: (channels, height, width), or (features,)."""
    outputs: int
    loss: str
    """Either "cross-entropy" or "squared-error"."""
    heads: Optional[tuple[int, ...]] = None
    """The sizes of separate heads, which add up to `outputs`. A label counts from the start of its head."""


class Loss:
    """The stream's own mean loss, in which each sample looks at its head alone."""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape

    def __call__(
        self, outputs: torch.Tensor, labels: torch.Tensor, heads: Optional[torch.Tensor] = None
    ) -> torch.Tensor:
        regression = self.shape.loss == "squared-error"
        if self.shape.heads is None:
            if regression:
                return functional.mse_loss(outputs[:, 0], labels)
            return functional.cross_entropy(outputs, labels)
        if heads is None:
            raise TypeError("This stream has heads, so call loss(outputs, labels, heads).")
        sizes = torch.tensor(self.shape.heads, device=outputs.device)
        starts = (sizes.cumsum(0) - sizes)[heads]
        if regression:
            return functional.mse_loss(outputs.gather(1, starts[:, None])[:, 0], labels)
        within = torch.arange(self.shape.outputs, device=outputs.device) - starts[:, None]
        foreign = (within < 0) | (within >= sizes[heads][:, None])
        return functional.cross_entropy(outputs.masked_fill(foreign, -torch.inf), starts + labels)
