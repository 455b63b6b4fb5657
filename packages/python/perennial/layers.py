"""The layers that torch.nn lacks."""

import torch
from torch import nn


class Residual(nn.Module):
    def __init__(self, layers: nn.Module, shortcut: nn.Module, activation: nn.Module) -> None:
        super().__init__()
        self.layers = layers
        self.shortcut = shortcut
        self.activation = activation

    def forward(self, inputs: torch.Tensor) -> torch.Tensor:
        outputs: torch.Tensor = self.activation(self.layers(inputs) + self.shortcut(inputs))
        return outputs


class CReLU(nn.Module):
    def forward(self, inputs: torch.Tensor) -> torch.Tensor:
        return torch.cat([inputs.relu(), (-inputs).relu()], dim=1)


class Fourier(nn.Module):
    def forward(self, inputs: torch.Tensor) -> torch.Tensor:
        return torch.cat([inputs.sin(), inputs.cos()], dim=1)


class Sin(nn.Module):
    def forward(self, inputs: torch.Tensor) -> torch.Tensor:
        return inputs.sin()


class Cos(nn.Module):
    def forward(self, inputs: torch.Tensor) -> torch.Tensor:
        return inputs.cos()
