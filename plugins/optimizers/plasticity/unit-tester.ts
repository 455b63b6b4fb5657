import type { HiddenLayer, State, Table } from "perennial/plugin";
import { sumOutgoing } from "./outgoing.ts";

export interface TesterParams {
  readonly replacementRate: number;
  readonly maturity: number;
  readonly utilityTrace: number;
  readonly utility: "contribution" | "adaptable";
}

/** A unit that is due for replacement. */
export interface Retired {
  readonly unit: number;
  readonly meanOutputs: readonly number[];
}

/** Takes in one step's features and the absolute weights, and returns the units to replace. */
export type Tester = (features: Table, magnitudes: Float32Array) => Retired[];

/** The "test" of generate-and-test, for one layer. */
export function createTester(layer: HiddenLayer, state: State, params: TesterParams): Tester {
  const { units, outputs } = layer;
  const width = units * outputs;
  const keep = params.utilityTrace;
  const age = state.float64(units);
  const utility = state.float64(units);
  const output = state.float64(width);
  // The running mean of 1, by which a unit's other means are divided to correct their bias.
  const mass = state.float64(units);
  const due = state.record({ units: 0 });

  function observe({ rows, values }: Table, magnitudes: Float32Array): void {
    const outgoing = sumOutgoing(layer, magnitudes, width);
    const incoming = params.utility === "adaptable" ? sumIncoming(layer, magnitudes) : undefined;
    const count = rows / outputs;
    for (let unit = 0; unit < units; unit++) {
      age[unit]++;
      mass[unit] += (1 - keep) * (1 - mass[unit]);
      let contribution = 0;
      // Each of a unit's outputs has a mean and outgoing weights of its own.
      for (let column = unit; column < width; column += units) {
        let sum = 0;
        for (let row = 0; row < count; row++) sum += values[row * width + column];
        output[column] += (1 - keep) * (sum / count - output[column]);

        const centre = incoming === undefined ? 0 : output[column] / mass[unit];
        let size = 0;
        for (let row = 0; row < count; row++) size += Math.abs(values[row * width + column] - centre);
        contribution += (size / count) * outgoing[column];
      }
      // A unit whose incoming weights are all zero is constant, and so has no adaptable utility.
      utility[unit] += (1 - keep) * (contribution / (incoming?.[unit] || 1) - utility[unit]);
    }
  }

  function retire(unit: number): Retired {
    const meanOutputs: number[] = [];
    for (let column = unit; column < width; column += units) {
      meanOutputs.push(output[column] / mass[unit]);
      output[column] = 0;
    }
    for (const statistic of [age, utility, mass]) statistic[unit] = 0;
    return { unit, meanOutputs };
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
