import { createRandom, type ExternalPass, type ExternalSpec, type LayerSpec, Network } from "@perennial/core";
import { mismatchIn } from "./derivatives.ts";
import { advanceTo, withRun } from "./trial.ts";
import { type Check, failed, PASSED, skipped, type Verdict } from "./verdict.ts";

const CLAIM = "its layers' backward passes match finite differences";

export const backward: Check = {
  id: "backward",
  claims: { method: CLAIM, model: CLAIM },
  judge({ settings }) {
    const verdicts = settings.flatMap(({ trial }) =>
      withRun(trial, (run) => {
        const networks = run.networks.filter(({ specs }) => hasExternal(specs));
        if (networks.length === 0) return [];
        advanceTo(run, trial);
        // Clones share their specs, and a network that is never trained needs no backward pass.
        const trained = networks.filter(({ engine }) => engine.differentiated);
        const distinct = new Map(trained.map((network) => [network.specs, network]));
        return [...distinct.values()].flatMap(externalPasses).map(verdictOn);
      }),
    );
    if (verdicts.length === 0) return skipped("it trains no external layer that claims a true gradient");
    return verdicts.find(({ status }) => status === "failed") ?? PASSED;
  },
};

interface Visit {
  readonly place: string;
  readonly spec: ExternalSpec;
  readonly pass: ExternalPass;
}

const hasExternal = (specs: readonly LayerSpec[]): boolean =>
  specs.some((spec) =>
    spec.kind === "residual" ? hasExternal([...spec.layers, ...(spec.shortcut ?? [])]) : spec.kind === "external",
  );

/** What each external layer is given when a copy of the network trains on its latest samples. */
function externalPasses(network: Network): Visit[] {
  const visits: Visit[] = [];
  const watched = (specs: readonly LayerSpec[], path: string): LayerSpec[] =>
    specs.map((spec, index) => {
      const place = `${path}[${index}]`;
      if (spec.kind === "residual") {
        const shortcut = spec.shortcut && watched(spec.shortcut, `${place}.shortcut`);
        return { ...spec, layers: watched(spec.layers, `${place}.layers`), shortcut };
      }
      if (spec.kind !== "external") return spec;
      return {
        ...spec,
        backward: (pass, gradient) => spec.backward(pass, gradient),
        forward(pass) {
          const [inputs, state, ...weights] = [pass.inputs, pass.state, ...pass.weights].map((each) => each.slice());
          if (!spec.surrogate) visits.push({ place, spec, pass: { ...pass, inputs, state, weights } });
          return spec.forward(pass);
        },
      };
    });
  const copy = new Network({ ...network.workshop, networks: [] }, network.shape, watched(network.specs, "layers"));
  copy.storage.copyFrom(network.storage);
  copy.forward(network.differentiated.inputs(), true);
  return visits;
}

function verdictOn({ place, spec, pass }: Visit): Verdict {
  const mismatch = mismatchIn(spec, pass, createRandom(["check", place]));
  if (!mismatch) return PASSED;
  const [claimed, measured] = [mismatch.claimed, mismatch.measured].map((value) => value.toPrecision(3));
  return failed(
    `The backward() of ${place} gives ${claimed} for ${mismatch.place}, where its forward() has a slope of ${measured}.`,
    "Derive it again: look for a missing term of the product or chain rule, and sum the weights' derivatives over the " +
      "samples. If it is meant to differ, as a straight-through estimator does, give the layer surrogate: true.",
  );
}
