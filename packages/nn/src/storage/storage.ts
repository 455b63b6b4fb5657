import { type Device, type Region, wordsOf } from "@perennial/kernel";
import { FlatArray, type Home, type Watcher } from "./flat-array.ts";
import type { Layout } from "./layout.ts";
import { arrayCell, type Cell } from "./owner.ts";

/** The numbers of one network. As state, that is its weights, its statistics and its sources of noise. */
export class Storage implements Home, Cell {
  readonly weights: FlatArray;
  readonly gradient: FlatArray;
  /** One for each layer, so that the order in which layers are swept does not matter. */
  readonly noiseGenerators: readonly Region[];
  private readonly scratches = new Map<string, Region>();
  private readonly temporaries: FlatArray[] = [];

  /** `layout` must have all its layers. */
  constructor(
    readonly device: Device,
    readonly layout: Layout,
    readonly watcher: Watcher,
  ) {
    this.noiseGenerators = layout.infos.map(() => layout.generator());
    this.weights = new FlatArray(this, true);
    this.gradient = new FlatArray(this, false);
  }

  scratch(purpose: string, length: number): Region {
    const key = `${purpose} ${length}`;
    const region = this.scratches.get(key) ?? this.device.allocate(length);
    this.scratches.set(key, region);
    return region;
  }

  temporary(index: number): FlatArray {
    this.temporaries[index] ??= new FlatArray(this, false);
    return this.temporaries[index];
  }

  copyFrom(source: Storage): void {
    this.weights.copyFrom(source.weights);
    for (const [index, { floats }] of source.layout.statisticsRegions.entries()) {
      this.layout.statisticsRegions[index].floats.set(floats);
    }
  }

  save(): unknown {
    return this.cells().map((cell) => cell.save());
  }

  restore(saved: unknown): void {
    for (const [index, cell] of this.cells().entries()) cell.restore((saved as unknown[])[index]);
  }

  bytes(): number {
    return this.layout.statisticsRegions.reduce((total, { floats }) => total + floats.byteLength, this.weights.bytes());
  }

  /** The weights come first: reaching them ends any update of theirs, which may still draw noise. */
  private cells(): Cell[] {
    const { statisticsRegions, generators } = this.layout;
    return [this.weights, ...[...statisticsRegions, ...generators].map((region) => arrayCell(wordsOf(region)))];
  }
}
