import { type HiddenLayer, type Model, math, type State } from "perennial/plugin";
import { sumOutgoing } from "../plasticity/outgoing.ts";
import { type Gate, type GateParams, LEAST_SCALE } from "./gate.ts";

/** A utility for each hidden feature, which gates its incoming weights: algorithms 3 and 4. */
export function featureGate(model: Model, state: State, params: GateParams): Gate {
  const layers = model.hiddenLayers();
  const measure = featureUtilities(model, layers, params.order);
  const traces = layers.map(({ units }) => state.float64(units));
  const bias = state.record({ left: 1 });
  const keep = params.utilityTrace;

  // The output layer has no features: it stays open and takes no noise.
  const opening = model.unitValues(1);
  const perturbed = model.scalars("layer");
  for (const { index } of layers.flatMap(({ parts }) => parts)) perturbed.values[index] = 1;

  function scaleOf(trace: Float64Array, largest: number, correction: number): number {
    if (params.scaling === "local") return correction * Math.sqrt(trace.reduce((sum, u) => sum + u * u, 0));
    return params.variant === "released" ? largest : correction * largest;
  }

  function prepare(): void {
    bias.left *= keep;
    const correction = 1 / (1 - bias.left);
    let largest = Number.NEGATIVE_INFINITY;
    for (const [position, utilities] of measure().entries()) {
      const trace = traces[position];
      for (let unit = 0; unit < trace.length; unit++) {
        trace[unit] = keep * trace[unit] + (1 - keep) * utilities[unit];
        largest = Math.max(largest, trace[unit]);
      }
    }
    for (const [position, trace] of traces.entries()) {
      const factor = correction / Math.max(scaleOf(trace, largest, correction), LEAST_SCALE);
      const openings = trace.map((utility) => math.sigmoid(-utility * factor));
      for (const { index } of layers[position].parts) {
        const columns = opening.of(index);
        for (let first = 0; first < columns.length; first += openings.length) columns.set(openings, first);
      }
    }
  }

  return { perturbed, prepare, opening: () => opening };
}

/** Measures, after a backward pass, the estimated rise in the loss if a feature were set to zero: equation 19. */
function featureUtilities(model: Model, layers: readonly HiddenLayer[], order: 1 | 2): () => Float64Array[] {
  if (order === 1) return () => layers.map(firstOrder);

  // By appendix D, a feature's second-order term is the sum of those of its outgoing weights.
  const terms = model.vector();
  const weigh = model.rule(({ w }) => {
    terms.set(terms.mul(w.square()).mul(0.5));
  });
  return () => {
    const utilities = layers.map(firstOrder);
    model.curvature(terms);
    weigh();
    return terms.edit((values) =>
      layers.map((layer, position) => sumOutgoing(layer, values).map((term, unit) => term + utilities[position][unit])),
    );
  };
}

function firstOrder(layer: HiddenLayer): Float64Array {
  const { units } = layer;
  const features = layer.activations();
  const gradients = layer.gradients().values;
  const utilities = new Float64Array(units);
  for (let at = 0; at < features.rows * units; at++) utilities[at % units] -= gradients[at] * features.values[at];
  return utilities;
}
