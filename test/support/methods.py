import random

import numpy
import perennial
import torch
from torch import nn
from torch.nn import functional


@perennial.optimizer(id="torch-sgd", version=1)
def sgd(parameters, step_size=0.01):
    return torch.optim.SGD(parameters, lr=step_size)


@perennial.optimizer(id="torch-adamw", version=1)
def adamw(parameters, step_size=0.001, epsilon=1e-8):
    return torch.optim.AdamW(parameters, lr=step_size, eps=epsilon)


@perennial.learner(id="plain", version=1)
class Plain:
    def __init__(self, model, loss, step_size=0.01):
        self.net, self.loss, self.step_size = model, loss, step_size

    def learn(self, inputs, labels, heads):
        self.net.zero_grad()
        self.loss(self.net[-1](self.net[:-1](inputs)), labels, heads).backward()
        for weight in self.net.parameters():
            weight.data -= self.step_size * weight.grad


@perennial.learner(id="replay", version=1, privileges=["stored-samples"])
class Replay:
    """Has a module of its own, and draws from every source of randomness."""

    def __init__(self, shape):
        self.net = nn.Sequential(nn.Flatten(), nn.Linear(1197, 5), nn.Dropout(), nn.Linear(5, shape.outputs))
        self.optimizer = torch.optim.Adam(self.net.parameters())
        self.memory = []

    def learn(self, inputs, labels):
        self.memory += zip(inputs, labels)
        drawn = random.choice(self.memory), self.memory[numpy.random.randint(len(self.memory))]
        old_inputs, old_labels = map(torch.stack, zip(*drawn))
        self.optimizer.zero_grad()
        loss = functional.cross_entropy(self.net(inputs), labels)
        (loss + functional.cross_entropy(self.net(old_inputs), old_labels)).backward()
        self.optimizer.step()


@perennial.learner(id="functional", version=1)
class Functional:
    def __init__(self):
        self.weights = torch.zeros(1197, 3, requires_grad=True)

    def predict(self, inputs):
        return inputs.flatten(1) @ self.weights

    def learn(self, inputs, labels):
        self.weights.data -= 0.01 * torch.autograd.grad(
            functional.cross_entropy(self.predict(inputs), labels), self.weights
        )[0]


@perennial.learner(id="witness", version=1, privileges=["task-boundaries", "task-identity"])
class Witness:
    """Ends by telling all that it was called for."""

    calls = ""

    def start_task(self, task):
        self.calls += f"s{task}"

    def predict(self, inputs, task):
        self.calls += f"p{task}"
        return torch.zeros(len(inputs), 3)

    def learn(self, inputs, labels, task):
        self.calls += f"l{task}"

    def end_task(self, task):
        self.calls += f"e{task}"
        if task == 1:
            raise RuntimeError(self.calls)
