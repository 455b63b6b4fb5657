import { type Kernel, LANES, type Region } from "@perennial/kernel";
import type { Activation } from "../api/layers.ts";
import type { Node } from "../formulas/graph.ts";
import type { Factors, ParameterStage } from "../layers/layer.ts";
import type { Storage } from "../storage/storage.ts";
import type { SharedValues } from "./shared-values.ts";
import { ROWS, SWEEP_ARGUMENTS, type SweepConfig, sweepLayer } from "./sweep-kernel.ts";
import type { Sweep } from "./sweeps.ts";

/** A dense layer's gradient need not be in the gradient's array yet. */
export interface GradientSource {
  /** A layer's gradient as the outer product of one sample, while it is one. */
  singleFactors(layer: number): Factors | undefined;
  /** Writes the gradient of one layer, or of all, to the array. */
  store(layer?: number): void;
}

/** One sweep of a rule, bound to a network. It picks, for each layer, the kernel that suits the gradient at hand. */
export class CompiledSweep {
  private readonly staging: Region;
  private readonly sharedValues: readonly Float64Array[];
  private readonly collectors: readonly (() => void)[];
  private readonly arguments: readonly number[][];
  private readonly fixedArguments: number;
  private readonly kernels: Kernel[][];
  /** The gradient's place among the vectors, if the sweep reads it and does not write it. */
  private readonly product: number | undefined;
  private readonly touchesGradient: boolean;

  constructor(
    private readonly storage: Storage,
    private readonly sweep: Sweep,
    shared: SharedValues,
    columnOf: (node: Node) => Region,
  ) {
    const { layout } = storage;
    const { program } = sweep;
    const reductions = program.reductions.length;
    const draws = program.steps.filter(({ kind }) => kind === "noise").length;
    const widest = Math.max(...layout.tensors.map(({ stride }) => stride));
    const noise = storage.scratch("noise", draws * ROWS * widest + 4 * LANES);
    const results = storage.scratch("results", layout.tensors.length * reductions);
    this.staging = storage.scratch("shared", shared.copies * sweep.shared.length);
    this.sharedValues = sweep.shared.map((node) => shared.of(node));
    this.collectors = sweep.reductions.map((node, index) =>
      shared.collector(node, results.floats.subarray(index), reductions),
    );

    const gradient = sweep.vectors.indexOf(storage.gradient);
    this.touchesGradient = gradient >= 0;
    this.product = gradient < 0 || program.stores.some(({ vector }) => vector === gradient) ? undefined : gradient;

    const sharedStep = shared.copies > 1 ? sweep.shared.length : 0;
    this.arguments = layout.infos.map(({ index, tensors }) => {
      const first = layout.firstTensors[index];
      return [
        ...[this.staging.address + first * sharedStep, sharedStep, results.address + first * reductions],
        ...[storage.noiseGenerators[index].address, noise.address, 0, 0, 0],
        ...sweep.vectors.map(({ region }) => region.address + tensors[0].offset),
        ...sweep.columns.map((node) => columnOf(node).address + layout.columnOffsets[first]),
        ...[0, 0, 0, 0],
      ];
    });
    this.fixedArguments = this.arguments[0].length - 4;
    this.kernels = layout.infos.map(() => []);
  }

  /** Hands the shared values to the kernels. */
  stage(): void {
    const { sharedValues } = this;
    const { floats } = this.staging;
    for (let index = 0; index < sharedValues.length; index++) {
      const values = sharedValues[index];
      for (let copy = 0; copy < values.length; copy++) floats[copy * sharedValues.length + index] = values[copy];
    }
  }

  applyAll(gradient: GradientSource): void {
    for (let layer = 0; layer < this.kernels.length; layer++) this.apply(layer, gradient);
    for (const collect of this.collectors) collect();
  }

  /**
   * Sweeps one layer. Given that layer's dense stage in one or two passes of a single sample, it also computes their
   * outputs and returns true, unless it skips most rows, in which case they are better off on their own.
   */
  apply(layer: number, gradient: GradientSource, first?: ParameterStage, second?: ParameterStage): boolean {
    const factors = this.product === undefined ? undefined : gradient.singleFactors(layer);
    if (!factors && this.touchesGradient) gradient.store(layer);
    const list = this.sweep.idleWithoutGradient ? factors?.sparseList() : undefined;
    const values = this.arguments[layer];
    values[SWEEP_ARGUMENTS.left] = factors?.left ?? 0;
    values[SWEEP_ARGUMENTS.right] = factors?.right ?? 0;
    values[SWEEP_ARGUMENTS.list] = list ?? 0;
    const samples = list === undefined ? this.board(values, 0, first) + this.board(values, 1, second) : 0;
    const form = samples * 3 + (list !== undefined ? 2 : factors ? 1 : 0);
    const kernels = this.kernels[layer];
    kernels[form] ??= this.kernel(
      layer,
      factors !== undefined,
      list !== undefined,
      samples,
      first?.factors?.activation,
    );
    kernels[form](...values);
    return samples > 0;
  }

  /** Enters a stage's input and output among the arguments. Returns how many samples that adds. */
  private board(values: number[], seat: number, stage: ParameterStage | undefined): number {
    if (!stage?.factors) return 0;
    values[this.fixedArguments + 2 * seat] = stage.factors.input;
    values[this.fixedArguments + 2 * seat + 1] = stage.output.values.address;
    stage.factors.bypassed();
    return 1;
  }

  private kernel(
    layer: number,
    formed: boolean,
    listed: boolean,
    samples: number,
    activation: Activation = "none",
  ): Kernel {
    const { storage, sweep } = this;
    const config: SweepConfig = {
      program: sweep.program,
      tensors: storage.layout.infos[layer].tensors.map(({ inputs, units, role }) => ({
        inputs,
        units,
        isWeight: role === "weight",
      })),
      product: formed ? this.product : undefined,
      listed,
      forward: samples > 0 ? { weights: sweep.vectors.indexOf(storage.weights), samples, activation } : undefined,
    };
    return storage.device.kernel(sweepLayer, config);
  }
}
