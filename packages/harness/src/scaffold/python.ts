import type { Template } from "./template.ts";

export const pythonMethod: Template = {
  commands: (id) => [`enter ${id} --suite quick`, `enter ${id}`],
  source: (id, title) => `import perennial
import torch


@perennial.learner(
    id="${id}",
    version=1,
    title="${title}",
    # Add "stored-samples" to keep a buffer, or "task-boundaries" for start_task() and end_task().
    privileges=[],
    # What a contest tunes: the step size first. It starts from each range's middle.
    search={"step_size": {"from": 0.00002, "to": 0.008, "scale": "log"}, "momentum": [0.5, 0.9]},
)
class Learner:
    """Gradient descent with momentum."""

    # The model and the loss are the stream's. Arguments with defaults are parameters: step_size is stepSize.
    def __init__(self, model: torch.nn.Module, loss: perennial.Loss, step_size: float = 0.001, momentum: float = 0.9):
        # Keep all state in self, so that it is counted and checkpointed.
        self.model, self.loss = model, loss
        self.optimizer = torch.optim.SGD(model.parameters(), lr=step_size, momentum=momentum)

    def learn(self, inputs: torch.Tensor, labels: torch.Tensor, heads: torch.Tensor) -> None:
        self.optimizer.zero_grad()
        self.loss(self.model(inputs), labels, heads).backward()
        self.optimizer.step()
`,
};
