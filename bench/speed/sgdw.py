"""The update of pytorch_step.py's `sgdw` as a plugin, to time what the bridge adds."""
import perennial


@perennial.optimizer(id="sgdw-python", version=1)
class Sgdw:
    def __init__(self, parameters):
        self.weights = [(w, w.data) for w in parameters]

    def step(self):
        for w, values in self.weights:
            values.mul_(1 - 1e-6).add_(w.grad, alpha=-1e-3)
