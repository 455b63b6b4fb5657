import { expect, it } from "vitest";
import { adagrad, momentum, rmsprop, sgd, signMomentum } from "../index.ts";
import { distance, expectSteps, rig, SMALL, trace } from "./rig.ts";

function sums(keep) {
  let total = [];
  return (sample) => (total = sample.map((value, at) => keep * (total[at] ?? 0) + value));
}

const squares = (g) => g.map((value) => value ** 2);

const DIRECTIONS = {
  momentum: (params) => sums(params.momentum),
  adagrad({ epsilon }) {
    const total = sums(1);
    return (g) => total(squares(g)).map((value, at) => g[at] / (Math.sqrt(value) + epsilon));
  },
  rmsprop({ beta2, epsilon }) {
    const mean = trace(beta2);
    return (g) => mean(squares(g)).map((value, at) => g[at] / (Math.sqrt(value) + epsilon));
  },
  "sign-momentum"({ beta1, beta2 }) {
    const mean = trace(beta2);
    let old = [];
    return (g) => {
      const direction = g.map((value, at) => Math.sign(beta1 * (old[at] ?? 0) + (1 - beta1) * value));
      old = mean(g);
      return direction;
    };
  },
};

it.each([
  ["momentum", momentum, { weightDecay: 0.2 }],
  ["adagrad", adagrad, {}],
  ["rmsprop", rmsprop, { weightDecay: 0.2 }],
  ["sign-momentum", signMomentum, { weightDecay: 0.2, beta2: 0.7 }],
])("%s follows its equation on single samples and on batches", (id, definition, given) => {
  const oracle = ({ stepSize, weightDecay = 0, ...params }) => {
    const direction = DIRECTIONS[id](params);
    return ({ w, g }) => direction(g).map((value, at) => w[at] - stepSize * (value + weightDecay * w[at]));
  };
  for (const batchSize of [1, 4])
    expectSteps(definition, { stepSize: 0.01, ...given }, oracle, { ...SMALL, batchSize });
});

it("momentum differs from sgd, and is sgd without momentum", () => {
  const plain = rig(sgd).train(30);
  expect(distance(rig(momentum, { stepSize: 0.01 }).train(30), plain)).toBeGreaterThan(1e-3);
  expect(rig(momentum, { stepSize: 0.01, momentum: 0 }).train(30)).toEqual(plain);
});
