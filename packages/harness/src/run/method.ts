import { isDeepStrictEqual } from "node:util";
import {
  BoundModel,
  createMemory,
  createRandom,
  type Handle,
  type Hooks,
  type MethodDefinition,
  type Model,
  Network,
  type Optimizer,
  type OptimizerContext,
  type PluginReference,
  type Privilege,
  refuseAsync,
  type Scope,
  synchronous,
  type WrapOptions,
  type WrappedOptimizer,
} from "@perennial/core";
import type { DependencyContainer, InjectionToken } from "tsyringe";
import type { Authors } from "../plugins/names.ts";
import { type Host, isOutside, OUTSIDE, unwrappable } from "./outsider.ts";
import { ownPrivileges } from "./privileges.ts";
import { DISPOSAL, ENSEMBLE, NETWORK, SCOPE, SETUP, WORKSHOP } from "./tokens.ts";
import { amongParams } from "./wrapped.ts";

type Params = Readonly<Record<string, unknown>>;

/** Adds what a track's methods receive beyond the common context. */
export type ContextExtension = (instance: MethodInstance) => object;

export const EXTENSION: InjectionToken<{ readonly extend: ContextExtension }> = Symbol("extension");

/** A method reached for something that it did not declare. */
export class PrivilegeError extends Error {}

/** Those of every track. */
const HOOKS = ["step", "learn", "predict", "act", "exploit", "rewardRate", "startTask", "endTask", "diagnostics"];

/** The instance behind each handle that a wrapper holds. */
const instances = new WeakMap<Handle, MethodInstance>();

/** One method plugin at work, with its context injected. */
export class MethodInstance {
  readonly definition: MethodDefinition;
  /** What `create` returned. `configure` replaces it, so do not keep it. */
  hooks: Hooks;
  /** The room in the memories that it has asked for. */
  storedSamples = 0;
  private readonly scope: Scope;
  /** Of the names that its `create` makes up. */
  private readonly authors: Authors;
  private readonly labels: readonly (string | number)[];
  /** From the run's spec and the wrapper's `create`, and from `configure`. */
  private given: Params;
  private configured: Params = {};

  private constructor(
    private readonly container: DependencyContainer,
    reference: PluginReference,
    authors: Authors,
  ) {
    const { lookup, spec } = container.resolve(SETUP);
    const { members } = container.resolve(ENSEMBLE);
    this.definition = lookup("method", reference, authors);
    this.authors = [...("version" in reference ? [] : authors), this.definition];
    const { id } = this.definition;
    if (authors.length > 0 && isOutside(this.definition)) throw new TypeError(`${unwrappable(id)}.`);
    this.scope = container.resolve(SCOPE);
    // The first instance of a method draws the same numbers whether or not it is wrapped.
    this.labels = [spec.seed, "method", id, members.filter(({ definition }) => definition.id === id).length];
    this.given = this.checked(reference.params);
    this.hooks = this.create();
    members.push(this);
  }

  /** Creates a method within the scope of `parent`. When that scope is replayed, it finds the same one again. */
  static within(
    parent: DependencyContainer,
    reference: PluginReference,
    options: WrapOptions = {},
    authors: Authors = [],
  ): MethodInstance {
    const params = { ...reference.params, ...options.params };
    const outer = parent.resolve(SCOPE);
    // This comes before the method's own state, so that a checkpoint restores its parameters first.
    const slot = outer.keep(
      (): { instance?: MethodInstance } => ({}),
      (kept) => ({
        save: () => kept.instance?.configured,
        restore: (saved) => kept.instance?.update(kept.instance.given, saved as Params),
        bytes: () => 0,
      }),
    );
    const instance = outer.nest((scope) => {
      const container = parent.createChildContainer().register(SCOPE, { useValue: scope });
      if (options.model) container.register(NETWORK, { useValue: BoundModel.networkOf(options.model) });
      return new MethodInstance(container, { ...reference, params }, authors);
    });
    slot.instance = instance;
    instance.update(params, instance.configured);
    return instance;
  }

  get params(): Params {
    return { ...this.given, ...this.configured };
  }

  /** The model that the method works on, where its track or its wrapper gives it one. */
  get model(): Model {
    if (this.container.isRegistered(NETWORK, true)) return new BoundModel(this.container.resolve(NETWORK), this.scope);
    throw new Error(`${this.definition.id} has no model. Make one with network(), and pass it on as { model }.`);
  }

  configure(params: Params): void {
    this.update(this.given, { ...this.configured, ...params });
  }

  /** Creates a method that this one wraps. */
  wrap(reference: PluginReference, options?: WrapOptions): MethodInstance {
    return MethodInstance.within(this.container, amongParams(reference, this.params), options, this.authors);
  }

  /** What a wrapper holds: the common operations, and the track's own `operations`. */
  handle<Operations extends object>(operations: Operations): Handle & Operations {
    const instance = this;
    const handle: Handle & Operations = {
      ...operations,
      get params() {
        return instance.params;
      },
      accepts: (name, value) => this.definition.params?.shape[name]?.safeParse(value).success === true,
      configure: (params) => this.configure(params),
      copyFrom: (source) => {
        const other = instances.get(source);
        if (other?.definition !== this.definition)
          throw new TypeError("copyFrom() needs an instance of the same method.");
        this.scope.restore(other.scope.save());
      },
    };
    instances.set(handle, this);
    return handle;
  }

  /** Throws unless the method declared `privilege`. */
  require(privilege: Privilege, use: string): void {
    if (ownPrivileges(this.definition, this.params).includes(privilege)) return;
    throw new PrivilegeError(`${this.definition.id} uses ${use}, so it must declare privileges: ["${privilege}"].`);
  }

  private update(given: Params, configured: Params): void {
    const before = this.params;
    this.given = this.checked(given);
    this.configured = this.checked(configured);
    if (isDeepStrictEqual(before, this.params)) return;
    const dropped = this.hooks;
    this.hooks = this.scope.replay(() => this.create());
    this.container.resolve(DISPOSAL).drop(dropped);
  }

  private checked(params: Params): Params {
    const known = this.definition.params?.shape ?? {};
    const unknown = Object.keys(params).find((name) => !(name in known));
    if (unknown === undefined) return params;
    const names = Object.keys(known).join(", ") || "none";
    throw new Error(`${this.definition.id} has no parameter "${unknown}" to set. Its parameters: ${names}.`);
  }

  private create(): Hooks {
    const { definition } = this;
    const context = Object.assign(this.context(), this.container.resolve(EXTENSION).extend(this));
    refuseAsync(definition, definition.id, ["create"]);
    // Planning has matched the method to the track, and the track has supplied the rest of its context.
    const create = (): Hooks | undefined =>
      synchronous((definition.create as (context: object) => Hooks | undefined)(context), definition.id, "create");
    const { inspector } = this.container.resolve(SETUP);
    const hooks = inspector ? inspector.method(definition.id, context, create) : create();
    this.container.resolve(DISPOSAL).hold(definition.id, hooks);
    if (typeof hooks !== "object" || (definition.role === "optimizer" && !("step" in hooks))) {
      throw new TypeError(`${definition.id}: create() must return its hooks, such as { step } for an optimiser.`);
    }
    refuseAsync(hooks, definition.id, HOOKS);
    if (hooks.startTask || hooks.endTask) this.require("task-boundaries", "startTask or endTask");
    return hooks;
  }

  private context(): OptimizerContext<Params> {
    const { container, scope, params } = this;
    const ensemble = container.resolve(ENSEMBLE);
    const random = createRandom(this.labels, scope);
    const knowsTask = ownPrivileges(this.definition, params).includes("task-identity");
    const instance = this;
    let memories = 0;
    this.storedSamples = 0;
    const context: OptimizerContext<Params> = {
      params,
      random,
      state: scope.state,
      tasks: ensemble.tasks,
      get model() {
        return instance.model;
      },
      task: () => {
        if (!knowsTask) this.require("task-identity", "task()");
        return ensemble.task;
      },
      memory: (capacity, options) => {
        this.require("stored-samples", "memory()");
        this.storedSamples += capacity;
        return createMemory(this.model.shape, capacity, scope.state, random.fork("memory", memories++), options);
      },
      network: (shape, layers) =>
        BoundModel.create(scope, () => new Network(container.resolve(WORKSHOP), shape, layers)),
      optimizer: (reference, options) => asOptimizer(this.wrap(reference, options)),
    };
    if (isOutside(this.definition)) {
      const host: Host = { scope, attach: (outsider) => Object.assign(ensemble, { outsider }) };
      Object.assign(context, { [OUTSIDE]: host });
    }
    // Where there is no model, asking for it is an error, but spreading the context is not.
    return Object.defineProperty(context, "model", { enumerable: container.isRegistered(NETWORK, true) });
  }
}

/** A handle survives its wrapper's replays, and with it the vector that holds its proposals. */
const optimizers = new WeakMap<MethodInstance, WrappedOptimizer>();

function asOptimizer(instance: MethodInstance): WrappedOptimizer {
  if (instance.definition.role !== "optimizer") {
    throw new TypeError(
      `${instance.definition.id} is not an optimiser. Declare the parameter with wraps("optimizer", ...).`,
    );
  }
  const step = (): void => synchronous((instance.hooks as Optimizer).step(), instance.definition.id, "step");
  const handle = optimizers.get(instance) ?? instance.handle({ step, ...BoundModel.proposer(instance.model, step) });
  optimizers.set(instance, handle);
  return handle;
}
