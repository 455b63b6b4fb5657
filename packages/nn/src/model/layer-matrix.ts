import { padded, type Region } from "@perennial/kernel";
import type { LayerMatrix } from "../api/model.ts";
import type { Home } from "../storage/flat-array.ts";

/** Stored transposed, which is the way that multiplying a layer's inputs reads it. */
export class TransposedMatrix implements LayerMatrix {
  readonly size: number;
  readonly region: Region;

  constructor(
    { device, layout }: Home,
    readonly layer: number,
  ) {
    this.size = layout.layer(layer).tensors[0].inputs;
    this.region = device.allocate(this.size * padded(this.size));
  }

  assign(values: ArrayLike<number>): void {
    const { size } = this;
    if (values.length !== size * size) {
      throw new RangeError(`Layer ${this.layer}'s matrix takes ${size} x ${size} numbers, not ${values.length}.`);
    }
    const stride = padded(size);
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < size; column++)
        this.region.floats[column * stride + row] = values[row * size + column];
    }
  }
}
