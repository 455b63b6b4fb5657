import { type AgentContext, count, type Observation } from "perennial/plugin";
import type { Experience } from "./experience.ts";

export const memory = count(50_000).describe("How many transitions are kept.");

export interface ReplayBuffer {
  add(experience: Experience): void;
  /** With replacement. There are none while the buffer is empty. */
  draw(count: number): Experience[];
}

/** A full buffer keeps the `latest` experiences, or as a `reservoir` an even sample of them all. */
export function createBuffer(
  context: AgentContext<{ readonly memory: number }>,
  keeps: "latest" | "reservoir",
): ReplayBuffer {
  const { state, random, params } = context;
  const capacity = params.memory;
  const [observations, successors] = [createShelf(context, capacity), createShelf(context, capacity)];
  const [actions, rewards, discounts] = [state.int32(capacity), state.float64(capacity), state.float64(capacity)];
  const offered = state.record({ count: 0 });
  return {
    add({ observation, action, reward, next, discount }) {
      const index = offered.count++;
      const slot = keeps === "latest" || index < capacity ? index % capacity : random.integer(offered.count);
      if (slot >= capacity) return;
      observations.put(slot, observation);
      successors.put(slot, next);
      actions[slot] = action;
      rewards[slot] = reward;
      discounts[slot] = discount;
    },
    draw(count) {
      const held = Math.min(offered.count, capacity);
      const drawn: Experience[] = [];
      while (drawn.length < count && held > 0) {
        const slot = random.integer(held);
        const [observation, next] = [observations.get(slot), successors.get(slot)];
        drawn.push({ observation, action: actions[slot], reward: rewards[slot], next, discount: discounts[slot] });
      }
      return drawn;
    },
  };
}

interface Shelf {
  put(slot: number, observation: Observation): void;
  get(slot: number): Observation;
}

/** Room for observations, each as wide as the stream's widest. */
function createShelf({ stream, state }: AgentContext<unknown>, capacity: number): Shelf {
  const width = stream.activeFeatures;
  const [lengths, allIndices, allValues] = [
    state.int32(capacity),
    state.int32(capacity * width),
    state.float64(capacity * width),
  ];
  return {
    put(slot, { indices, values }) {
      lengths[slot] = indices.length;
      allIndices.set(indices, slot * width);
      allValues.set(values, slot * width);
    },
    get(slot) {
      const [indices, values] = [new Array<number>(lengths[slot]), new Array<number>(lengths[slot])];
      for (let at = 0; at < indices.length; at++) {
        indices[at] = allIndices[slot * width + at];
        values[at] = allValues[slot * width + at];
      }
      return { indices, values };
    },
  };
}
