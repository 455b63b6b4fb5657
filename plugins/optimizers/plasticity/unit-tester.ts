import type { State, Table } from "perennial/plugin";
import { type HiddenLayer, sumOutgoing } from "./hidden-layers.ts";

export interface TesterParams {
  readonly replacementRate: number;
  readonly maturity: number;
  readonly utilityTrace: number;
  readonly utility: "contribution" | "adaptable";
}

/** A unit that is due for replacement. */
export interface Retired {
  readonly unit: number;
  readonly meanOutput: number;
}

/** Takes in one step's features and the absolute weights, and returns the units to replace. */
export type Tester = (features: Table, magnitudes: Float32Array) => Retired[];

/** The "test" of generate-and-test, for one layer. */
export function createTester(layer: HiddenLayer, state: State, params: TesterParams): Tester {
  const { units } = layer;
  const keep = params.utilityTrace;
  const age = state.float64(units);
  const utility = state.float64(units);
  const output = state.float64(units);
  // The running mean of 1, by which a unit's other means are divided to correct their bias.
  const mass = state.float64(units);
  const due = state.record({ units: 0 });

  function observe({ rows, values }: Table, magnitudes: Float32Array): void {
    const outgoing = sumOutgoing(layer, magnitudes);
    const incoming = params.utility === "adaptable" ? sumIncoming(layer, magnitudes) : undefined;
    for (let unit = 0; unit < units; unit++) {
      let sum = 0;
      for (let row = 0; row < rows; row++) sum += values[row * units + unit];
      age[unit]++;
      mass[unit] += (1 - keep) * (1 - mass[unit]);
      output[unit] += (1 - keep) * (sum / rows - output[unit]);

      const centre = incoming === undefined ? 0 : output[unit] / mass[unit];
      let size = 0;
      for (let row = 0; row < rows; row++) size += Math.abs(values[row * units + unit] - centre);
      const contribution = (size / rows) * outgoing[unit];
      // A unit whose incoming weights are all zero is constant, and so has no adaptable utility.
      utility[unit] += (1 - keep) * (contribution / (incoming?.[unit] || 1) - utility[unit]);
    }
  }

  function retire(unit: number): Retired {
    const meanOutput = output[unit] / mass[unit];
    for (const statistic of [age, utility, output, mass]) statistic[unit] = 0;
    return { unit, meanOutput };
  }

  return (features, magnitudes) => {
    observe(features, magnitudes);
    const mature: number[] = [];
    for (let unit = 0; unit < units; unit++) if (age[unit] > params.maturity) mature.push(unit);
    due.units += params.replacementRate * mature.length;
    const count = Math.floor(due.units);
    if (count === 0) return [];
    due.units -= count;
    mature.sort((a, b) => utility[a] / mass[a] - utility[b] / mass[b]);
    return mature.slice(0, count).map(retire);
  };
}

function sumIncoming({ parts, units }: HiddenLayer, values: Float32Array): Float64Array {
  const { offset, stride, inputs } = parts[0].tensors[0];
  const sums = new Float64Array(units);
  for (let input = 0; input < inputs; input++) {
    for (let unit = 0; unit < units; unit++) sums[unit] += values[offset + input * stride + unit];
  }
  return sums;
}
