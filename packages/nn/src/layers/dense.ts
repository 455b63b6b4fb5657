import { type Kernel, padded, type Region, wordsOf } from "@perennial/kernel";
import type { Activation, DenseSpec } from "../api/layers.ts";
import type { Table } from "../api/matrix.ts";
import type { LayerInfo } from "../api/tensor.ts";
import { denseCurvature } from "./curvature.ts";
import { bandListWords, forwardBands, listBands, storeBands } from "./dense-bands.ts";
import {
  backward,
  type DenseConfig,
  forwardBlocked,
  forwardSparse,
  listInputs,
  storeBlocked,
  type Upstream,
} from "./dense-kernels.ts";
import { affineTensors } from "./init.ts";
import {
  allocateSignal,
  type Blueprint,
  type Extent,
  type Factors,
  type Layer,
  type ParameterStage,
  type Signal,
  type Site,
  tableOf,
} from "./layer.ts";

/** Below this share of non-zero inputs, skipping zeros beats a blocked product. Both give the same bits. */
const SPARSE_SHARE = 0.4;
/** A blocked product needs this many samples to pay. */
const BLOCKED_SAMPLES = 4;

const flat = (channels: number): Extent => ({ height: 1, width: 1, channels, pitch: padded(channels) });

/** The input's values must lie side by side. */
export function dense(spec: DenseSpec, input: Extent, blueprint: Blueprint): Layer {
  const { units, bias = true, activation = "none" } = spec;
  const inputs = input.height * input.width * input.channels;
  const info = blueprint.parameters("dense", affineTensors(inputs, spec));
  return {
    output: flat(units),
    attach: (signal, site) => new DenseStage({ inputs, units, bias, activation }, info, signal, site),
  };
}

type KernelName = "list" | "listBands" | "sparse" | "bands" | "blocked" | "backward" | "storeBands" | "storeBlocked";

class DenseStage implements ParameterStage, Factors {
  readonly extent: Extent;
  readonly output: Required<Signal>;
  readonly factors: Factors = this;
  readonly activation: Activation;
  readonly input: number;
  readonly right: number;
  left: number;

  private readonly weights: number;
  private readonly list: Region;
  private readonly listWords: Int32Array;
  /** The address of the sample that `list` describes, or -1. */
  private listed = -1;
  private bandLists?: Region;
  /** The address of the batch that `bandLists` describes, or -1. */
  private banded = -1;
  private transformed?: Region[];
  private readonly kernels: Record<KernelName, Kernel>;

  constructor(
    private readonly config: DenseConfig,
    readonly info: LayerInfo,
    private readonly signal: Signal,
    private readonly site: Site,
  ) {
    const { device, capacity } = site;
    this.extent = flat(config.units);
    this.activation = config.activation;
    this.output = allocateSignal(site, this.extent, config.activation === "relu");
    this.input = signal.values.address;
    this.left = this.input;
    this.right = device.allocate(capacity * padded(config.units)).address;
    this.weights = site.weights + info.tensors[0].offset;
    this.list = device.allocate(config.inputs + 2);
    this.listWords = wordsOf(this.list);
    const upstream: Upstream = signal.gradient ? (signal.rectified ? "active" : "all") : "none";
    this.kernels = {
      list: device.kernel(listInputs, config.inputs),
      listBands: device.kernel(listBands, config),
      bands: device.kernel(forwardBands, config),
      sparse: device.kernel(forwardSparse, config),
      blocked: device.kernel(forwardBlocked, config),
      backward: device.kernel(backward, { ...config, upstream }),
      storeBands: device.kernel(storeBands, config),
      storeBlocked: device.kernel(storeBlocked, config),
    };
    site.stages[info.index] = this;
  }

  forward(count: number): void {
    const { kernels, weights, input } = this;
    const output = this.output.values.address;
    this.forgetLists();
    if (count < BLOCKED_SAMPLES) kernels.sparse(weights, input, output, count, this.list.address);
    else if (this.isSparse(input)) kernels.bands(weights, output, input, count, this.bandsOf(input, count));
    else kernels.blocked(weights, input, output, count);
    this.listed = count === 1 ? input : -1;
  }

  backward(count: number): void {
    const { values, gradient } = this.output;
    const upstream = this.signal.gradient?.address ?? 0;
    const list = this.list.address;
    this.kernels.backward(
      this.weights,
      this.input,
      values.address,
      count,
      list,
      gradient.address,
      this.right,
      upstream,
    );
    if (count > 1 || this.listed !== this.input) this.listed = -1;
    this.left = this.input;
  }

  curvature(count: number, into: number): void {
    denseCurvature(this.config, this.signal, this, this.site, count, into);
  }

  inputs(count: number): Table {
    return tableOf(this.signal.values, flat(this.config.inputs), count);
  }

  sparseList(): number | undefined {
    return this.isSparse(this.left) ? this.list.address : undefined;
  }

  bypassed(): void {
    this.forgetLists();
  }

  transform(matrix: number, count: number): void {
    const { device, capacity } = this.site;
    const { inputs } = this.config;
    // Two buffers take turns, since a product cannot be formed in place.
    this.transformed ??= [0, 1].map(() => device.allocate(capacity * padded(inputs)));
    const { address } = this.transformed[this.left === this.transformed[0].address ? 1 : 0];
    const write = count < BLOCKED_SAMPLES || this.isSparse(this.left) ? forwardSparse : forwardBlocked;
    const product = device.kernel(write, { inputs, units: inputs, bias: false, activation: "none" });
    product(matrix, this.left, address, count, this.list.address);
    this.left = address;
    this.forgetLists();
  }

  store(count: number): void {
    const { kernels, left, right } = this;
    const gradient = this.site.gradient + this.info.tensors[0].offset;
    if (this.isSparse(left)) kernels.storeBands(gradient, right, left, count, this.bandsOf(left, count));
    else kernels.storeBlocked(gradient, left, right, count);
  }

  private forgetLists(): void {
    this.listed = -1;
    this.banded = -1;
  }

  private bandsOf(address: number, count: number): number {
    this.bandLists ??= this.site.device.allocate(bandListWords(this.config, this.site.capacity));
    if (this.banded !== address) this.kernels.listBands(address, count, this.bandLists.address);
    this.banded = address;
    return this.bandLists.address;
  }

  /** Judges by the first sample at `address`, and leaves its list behind. */
  private isSparse(address: number): boolean {
    if (this.listed !== address) this.kernels.list(address, this.list.address);
    this.listed = address;
    return this.listWords[0] < SPARSE_SHARE * this.config.inputs;
  }
}
