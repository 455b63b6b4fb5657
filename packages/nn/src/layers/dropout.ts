import { type Builder, fillUniform, LANES } from "@perennial/kernel";
import type { DropoutSpec } from "../api/layers.ts";
import { copy } from "../storage/kernels.ts";
import {
  allocateSignal,
  type Blueprint,
  derivativeAt,
  type Extent,
  type Layer,
  type Order,
  sampleStride,
} from "./layer.ts";

function drawMask(k: Builder, rate: number): void {
  const [mask, length, generator] = k.arguments(3);
  fillUniform(k, generator, mask, length);
  k.loop(0, length, LANES, (at) =>
    k.store(
      mask.add(at),
      k
        .load(mask.add(at))
        .lt(rate)
        .select(0, 1 / (1 - rate)),
    ),
  );
}

function applyMask(k: Builder, order: Order): void {
  const [target, source, length, mask] = k.arguments(4);
  k.loop(0, length, LANES, (at) => {
    const factor = k.load(mask.add(at));
    k.store(target.add(at), k.load(source.add(at)).mul(order === 1 ? factor : factor.mul(factor)));
  });
}

export function dropout({ rate }: DropoutSpec, extent: Extent, blueprint: Blueprint): Layer {
  const generator = blueprint.generator().address;
  const stride = sampleStride(extent);
  return {
    output: extent,
    modal: true,
    attach(input, site) {
      const { device } = site;
      const signal = allocateSignal(site, extent, input.rectified);
      const output = input.gradient ? signal : { values: signal.values };
      const mask = device.allocate(site.capacity * stride).address;
      const draw = device.kernel(drawMask, rate);
      const plain = device.kernel(copy, null);
      const masked = { 1: device.kernel(applyMask, 1), 2: device.kernel(applyMask, 2) };
      let dropped = false;

      function send(target: number, source: number, count: number, order: Order): void {
        if (target !== 0) (dropped ? masked[order] : plain)(target, source, count * stride, mask);
      }
      const backward = (order: Order) => (count: number) =>
        send(derivativeAt(device, input, order), derivativeAt(device, output, order), count, order);

      return {
        output,
        forward(count, training) {
          dropped = training;
          if (training) draw(mask, count * stride, generator);
          send(output.values.address, input.values.address, count, 1);
        },
        backward: backward(1),
        curvature: backward(2),
      };
    },
  };
}
