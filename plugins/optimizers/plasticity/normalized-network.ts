import type { LayerSpec, MethodContext, Model, Tensor } from "perennial/plugin";

const NORM: LayerSpec = { kind: "layer-norm" };

/** Puts a layer norm before each activation that follows weights with no norm between them. */
function withNorms(specs: readonly LayerSpec[]): LayerSpec[] {
  let bare = false;
  return specs.flatMap((spec): LayerSpec[] => {
    const before = bare;
    switch (spec.kind) {
      case "dense":
      case "convolution": {
        const { activation = "none" } = spec;
        bare = activation === "none";
        return bare ? [spec] : [{ ...spec, activation: "none" }, NORM, { kind: "activation", function: activation }];
      }
      case "activation":
        bare = false;
        return before ? [NORM, spec] : [spec];
      case "residual":
        bare = false;
        return [{ ...spec, layers: withNorms(spec.layers), shortcut: spec.shortcut && withNorms(spec.shortcut) }];
      case "batch-norm":
      case "layer-norm":
        bare = false;
        return [spec];
      default:
        return [spec];
    }
  });
}

const countLayers = (specs: readonly LayerSpec[]): number =>
  specs.reduce(
    (sum, spec) => sum + (spec.kind === "residual" ? countLayers([...spec.layers, ...(spec.shortcut ?? [])]) : 1),
    0,
  );

const affineTensors = ({ tensors }: Model): Tensor[] =>
  tensors.filter(({ role }) => role === "weight" || role === "bias");

/** `model` itself if it lacks no norm. Otherwise a network with them, which starts from the same weights and biases. */
export function normalizedNetwork(model: Model, network: MethodContext<unknown>["network"]): Model {
  // The outputs keep their scale, whatever activation follows the last weights.
  const head = model.specs.findLastIndex(({ kind }) => ["dense", "convolution", "residual"].includes(kind));
  const specs = [...withNorms(model.specs.slice(0, head)), ...model.specs.slice(head)];
  if (countLayers(specs) === countLayers(model.specs)) return model;
  const own = network(model.shape, specs);
  const sources = affineTensors(model);
  for (const [at, tensor] of affineTensors(own).entries())
    own.weights.matrix(tensor).set(model.weights.matrix(sources[at]));
  return own;
}
