import type { Device, Kernel, Region } from "@perennial/kernel";
import { addScaled, copy, dot, flush, premultiply } from "./kernels.ts";
import type { Layout } from "./layout.ts";
import { noteOrigin } from "./origins.ts";
import { arrayCell, Baseline, type Cell, type Renewal } from "./owner.ts";

/** A trace that keeps 0.9 of itself cannot fall from the flush threshold to a subnormal number within this many steps. */
const WRITES_BETWEEN_FLUSHES = 256;

/** Hears of every access to a network's arrays before it happens, and so may put work off until then. */
export interface Watcher {
  /** `layer` says that only this layer's numbers are wanted. */
  beforeRead(array: FlatArray, layer?: number): void;
  /** Comes after `beforeRead`. */
  beforeWrite(array: FlatArray): void;
}

/** What the arrays of one network share. */
export interface Home {
  readonly device: Device;
  readonly layout: Layout;
  readonly watcher: Watcher;
  /** Working memory that everyone who asks for the same purpose and length shares. */
  scratch(purpose: string, length: number): Region;
}

/**
 * One float for each parameter of a network. An operation takes the address of each operand from `read()` and then
 * that of its result from `write()`, and need know nothing else.
 */
export class FlatArray implements Cell {
  readonly kind = "vector";
  readonly region: Region;
  /** Somebody holds a live view, so the numbers may be read or changed at any time. */
  exposed = false;
  /** Rises with every write, so that whoever has read the numbers can tell whether they still hold. */
  changes = 0;
  private writes = 0;
  private baseline = new Baseline();
  private readonly number: Region;
  private readonly kernels: Record<"flush" | "copy" | "addScaled" | "dot", Kernel>;

  constructor(
    readonly home: Home,
    /** Only state is flushed: a checkpoint would not restore the count of writes of any other array. */
    readonly isState: boolean,
  ) {
    const { device, layout } = home;
    this.region = device.allocate(layout.length);
    this.number = home.scratch("number", 1);
    this.kernels = {
      flush: device.kernel(flush, null),
      copy: device.kernel(copy, null),
      addScaled: device.kernel(addScaled, null),
      dot: device.kernel(dot, null),
    };
    noteOrigin(this);
  }

  /** The address of the numbers, which are now up to date: all of them, or those of `layer`. */
  read(layer?: number): number {
    this.home.watcher.beforeRead(this, layer);
    if (this.exposed) this.home.layout.clearPadding(this.region.floats);
    return this.region.address;
  }

  /** As `read`, for numbers that are about to change. */
  write(layer?: number): number {
    const address = this.read(layer);
    this.home.watcher.beforeWrite(this);
    this.changes++;
    return address;
  }

  /** As `write`, for a rule, which may let the numbers decay step after step. */
  writeByRule(): void {
    const address = this.write();
    if (!this.isState || ++this.writes < WRITES_BETWEEN_FLUSHES) return;
    this.writes = 0;
    this.kernels.flush(address, this.region.floats.length);
  }

  /** `other`, once it is known to be laid out like this array. */
  fitting(other: FlatArray): FlatArray {
    if (other.home.layout.signature === this.home.layout.signature) return other;
    throw new Error("This vector belongs to a network of another shape. Ask each model for its own vectors.");
  }

  edit<Result>(use: (values: Float32Array) => Result): Result {
    this.write();
    const result = use(this.region.floats);
    this.home.layout.clearPadding(this.region.floats);
    // `use` may have run the model between its writes.
    this.write();
    return result;
  }

  view(): Float32Array {
    this.write();
    this.exposed = true;
    return this.region.floats;
  }

  fill(value: number): void {
    this.edit((values) => values.fill(value));
  }

  copyFrom(source: FlatArray): void {
    const from = this.fitting(source).read();
    this.kernels.copy(this.write(), from, this.region.floats.length);
  }

  addScaled(other: FlatArray, scale: number): void {
    const from = this.fitting(other).read();
    const to = this.write();
    this.number.floats[0] = scale;
    this.kernels.addScaled(to, from, this.region.floats.length, this.number.address);
  }

  dot(other: FlatArray): number {
    this.kernels.dot(this.read(), this.fitting(other).read(), this.region.floats.length, this.number.address);
    return this.number.floats[0];
  }

  /** Multiplies a layer's weights, on the side of its inputs, by the transposed matrix at the address `matrix`. */
  premultiply(layer: number, matrix: number): void {
    const { home } = this;
    const { inputs, units, offset, stride } = home.layout.layer(layer).tensors[0];
    const product = home.scratch("product", inputs * stride).address;
    const weights = this.write(layer) + offset;
    home.device.kernel(premultiply, { inputs, units })(product, weights, matrix);
    this.kernels.copy(weights, product, inputs * stride);
  }

  created(): void {
    this.read();
    this.baseline = new Baseline(this.region.floats);
  }

  renew({ home, weights, source }: Renewal): void {
    if (home !== this.home || source === this) return;
    this.write();
    this.baseline.restore(this.region.floats, weights);
  }

  save(): unknown {
    this.read();
    return { values: this.region.floats.slice(), writes: this.writes };
  }

  restore(saved: unknown): void {
    const { values, writes } = saved as { values: Float32Array; writes: number };
    this.write();
    arrayCell(this.region.floats).restore(values);
    this.writes = writes;
  }

  bytes(): number {
    return this.home.layout.parameterCount * Float32Array.BYTES_PER_ELEMENT;
  }
}
