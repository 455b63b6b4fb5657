import {
  type Action,
  type Agent,
  type AgentContext,
  type ControlFacts,
  type ControlTransition,
  type Handle,
  synchronous,
  type WrappedAgent,
} from "@perennial/core";
import type { MethodInstance } from "../../run/method.ts";

export type Acting = Omit<WrappedAgent, keyof Handle>;

/** A method's hooks, looked up at each call because `configure` replaces them. */
export function acting(instance: MethodInstance): Acting {
  const { id } = instance.definition;
  if (!["act", "learn", "exploit"].every((hook) => hook in instance.hooks)) {
    throw new TypeError(`${id}: create() must return { act, learn, exploit }.`);
  }
  return {
    act: (observation) => synchronous((instance.hooks as Agent).act(observation), id, "act"),
    learn: (transition) => synchronous((instance.hooks as Agent).learn(transition), id, "learn"),
    exploit: (observation, random) =>
      synchronous((instance.hooks as Agent).exploit(observation, random), id, "exploit"),
  };
}

export function agentContext(
  instance: MethodInstance,
  stream: ControlFacts,
  simulate: (action: Action) => ControlTransition,
): Pick<AgentContext<unknown>, "stream" | "agent" | "simulate"> {
  let permitted = false;
  return {
    stream,
    agent(reference, options) {
      const wrapped = instance.wrap(reference, options);
      return wrapped.handle(acting(wrapped));
    },
    simulate(action) {
      if (!permitted) instance.require("simulator", "simulate()");
      permitted = true;
      return simulate(action);
    },
  };
}
