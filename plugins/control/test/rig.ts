// Creates control plugins by hand, and plays them outside the harness.
import { createRandom, Scope } from "@perennial/core";
import { Resolver } from "../../../packages/harness/src/plan/resolve.ts";
import { parseSpec } from "../../../packages/harness/src/plan/spec.ts";
import { createStream } from "../../../packages/harness/src/run/stream.ts";
import { factsOf } from "../../../packages/harness/src/tracks/control/checks.ts";
import { Episodes } from "../../../packages/harness/src/tracks/control/episodes.ts";
import { finish, startOnce, testWorkspace } from "../../../test/support/run.ts";
import * as plugins from "../index.ts";

export { distance, dot, expectClose, plus, range, slopesOf, times, total } from "../../prediction/test/rig.ts";

const { registry } = testWorkspace();
const resolve = (kind, spec) => new Resolver(registry).resolve(kind, parseSpec(spec));

export const ofKind = (kind) => Object.values(plugins).filter((plugin) => plugin.kind === kind);

export const streamOf = (spec, seed = 0) =>
  createStream(resolve("stream", spec), { lookup: registry.lookup, datasets: {}, seed }, new Scope());

export const moment = (time = 0, task = 0, random = createRandom(["moment"])) => ({ time, task, random });

/** The transitions of `steps` steps. `policy` is given the observation and the situation. */
export function play(stream, steps, policy, { task = 0, learn = (_transition) => {} } = {}) {
  const [episodes, random] = [new Episodes(stream, factsOf(stream)), createRandom(["play"])];
  let episode: ReturnType<Episodes["begin"]> | undefined;
  return Array.from({ length: steps }, () => {
    episode ??= episodes.begin(task, random);
    const move = episodes.move(episode, policy(episode.observation, episode.situation), task, random);
    learn(move.transition);
    episode = move.ended ? undefined : move.episode;
    return move.transition;
  });
}

export function randomly(stream) {
  const random = createRandom(["actions"]);
  return () => random.integer(stream.actionCount);
}

/** An agent without networks, and the arrays of doubles that it asked for, its weights first. */
export function agentOf(spec, stream, more = {}) {
  const { id, params } = resolve("method", spec);
  const { state } = new Scope();
  const arrays = [];
  const float64 = (length) => arrays[arrays.push(state.float64(length)) - 1];
  const context = { params, stream: factsOf(stream), state: { ...state, float64 }, random: createRandom(["agent"]) };
  return { ...registry.lookup("method", id).create({ ...context, ...more }), arrays, weights: arrays[0] };
}

export function trained(spec, stream, steps) {
  const agent = agentOf(spec, stream);
  return { ...agent, transitions: play(stream, steps, agent.act, { learn: agent.learn }) };
}

export function denseOf({ indices, values }, length) {
  const features = new Float64Array(length);
  for (const [at, index] of indices.entries()) features[index] = values[at];
  return features;
}

/** Three cells in a row, with an exit on the right and uneven rewards. Random play ends episodes in both ways. */
export const CORRIDOR = {
  featureCount: 3,
  featureKind: "one-hot",
  actionCount: 2,
  discount: 0.8,
  timeLimit: 4,
  samplesPerTask: 36,
  start: () => 1,
  step: (cell, action) => ({
    next: Math.max(0, cell + 2 * action - 1) % 3,
    reward: 2 * Math.sin(3 * cell + 2 * action + 1),
    terminated: cell + action === 3,
  }),
  observe: (cell) => ({ indices: [cell], values: [1] }),
};

/** The transitions from `start` to the end of its episode, or of the list. */
export function restOfEpisode(transitions, start) {
  const end = transitions.findIndex(({ terminated, truncated }, at) => at >= start && (terminated || truncated));
  return transitions.slice(start, end < 0 ? undefined : end + 1);
}

/** The discounted rewards of these transitions, closed by `valueAt` the last state unless that is terminal. */
export function returnOf(steps, discount, valueAt) {
  const { terminated, next } = steps.at(-1);
  return steps.reduceRight((later, { reward }) => reward + discount * later, terminated ? 0 : valueAt(next));
}

export function softmaxOf(logits) {
  const shares = Array.from(logits, Math.exp);
  const sum = shares.reduce((a, b) => a + b);
  return shares.map((share) => share / sum);
}

export const digestOf = async (stream, method, more = {}) =>
  finish(await startOnce({ stream, method, ...more })).outcome.digest;

/** A copy of an agent with the id `spied`, which adds its networks to `models`. */
export function spiedOn(id, models, create = registry.lookup("method", id).create) {
  const watched = (context) => {
    const { network } = context;
    return create(Object.assign(context, { network: (...shape) => models[models.push(network(...shape)) - 1] }));
  };
  return { ...registry.lookup("method", id), id: "spied", create: watched };
}
