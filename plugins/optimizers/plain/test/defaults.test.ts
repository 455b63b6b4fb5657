import { expect, it } from "vitest";
import { runOnce } from "../../../../test/support/run.ts";
import * as plasticity from "../../plasticity/index.ts";
import * as regularizers from "../../regularizers/index.ts";
import * as stepSize from "../../step-size/index.ts";
import * as utility from "../../utility/index.ts";
import * as optimizers from "../index.ts";

const methods = Object.values({ ...optimizers, ...plasticity, ...regularizers, ...stepSize, ...utility }).map(
  ({ id }) => id,
);

// No paper tuned a method for this stream, so the defaults apply. Guessing scores 0.5.
it.each(methods)("%s learns with its defaults", async (method) => {
  const { outcome } = await runOnce({
    stream: "split-mnist:scenario=domain,tasks=2,samplesPerTask=600,epochs=1,batchSize=2",
    model: "mlp:hidden=[16]",
    testSamples: 100,
    method,
  });
  expect(outcome.metrics["learning-accuracy"]).toBeGreaterThan(0.75);
});
