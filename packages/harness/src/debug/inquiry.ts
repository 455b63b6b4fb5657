import {
  Checker,
  checkingEngine,
  type Fault,
  firstFault,
  type PredictionStream,
  type Samples,
  type State,
  type SupervisedStream,
} from "@perennial/core";
import type { Inspector } from "../run/types.ts";
import { PlainState, type StateFault } from "./plain-state.ts";

export type Finding = StateFault & { readonly step: number };

/** The hooks whose results the harness judges. */
const ANSWERS = ["predict", "act", "exploit", "rewardRate"];

/** Watches one run of a method, on any track, for the first value that is not finite. */
export class Inquiry implements Inspector {
  readonly checker = new Checker();
  readonly Engine: Inspector["Engine"] = checkingEngine(this.checker);
  /** The latest answer that was infinite. It may be a mask, so it counts only if nothing else is found. */
  infiniteAnswer: Finding | undefined;
  private readonly state: PlainState;
  private readonly hooks: string[] = [];
  private step = 0;
  private found: Finding | undefined;
  private fromStream: Fault | undefined;
  private trappedAt: Error | undefined;

  /** `piece` is an array or record whose writes are to be traced to their lines, which is slow. */
  constructor(piece?: number) {
    const sprung = (site: Error): void => {
      if (this.checker.armed) this.trappedAt ??= site;
    };
    this.state = new PlainState(piece === undefined ? undefined : { piece, sprung });
    this.checker.beforeOperation = () => this.lookAtLoose();
  }

  get finding(): Finding | undefined {
    return this.found;
  }

  noteMarkers(): void {
    this.checker.noteMarkers();
    this.state.noteMarkers();
  }

  survey(): StateFault | undefined {
    return this.state.survey() ?? this.checker.survey();
  }

  /** Checks the step that `take` takes, which says whether the run has ended. A fault that leaves no trace is dropped. */
  checkStep(step: number, take: () => boolean): void {
    const { checker } = this;
    checker.beginStep();
    this.step = step;
    const ended = take();
    this.lookAtLoose();
    if (!checker.fault) return;
    this.found ??= { ...checker.fault, step };
    // The harness may read a sample one step ahead.
    const isAhead = checker.fault === this.fromStream && this.found.step === step;
    if (!ended && !isAhead && !this.survey()) checker.fault = this.found = this.trappedAt = undefined;
  }

  method<Made>(id: string, context: { state: State }, create: () => Made): Made {
    context.state = this.state.watching(id, context.state);
    const hooks = create();
    if (typeof hooks !== "object" || hooks === null) return hooks;
    return overlay(hooks, (name, call) => (...values) => {
      if (!this.checker.armed || name === "dispose") return call(...values);
      this.lookAtLoose();
      this.hooks.push(`${name}() of ${id}`);
      const result = call(...values);
      this.lookAtLoose();
      if (ANSWERS.includes(name)) this.lookAtAnswer(result);
      this.hooks.pop();
      return result;
    });
  }

  stream<Stream extends object>(stream: Stream): Stream {
    return overlay(stream, (name, call) => {
      if (name === "task") {
        return (index) => {
          const task = call(index) as ReturnType<SupervisedStream["task"]>;
          return { ...task, train: this.samples(task.train, `of task ${index}`) };
        };
      }
      if (name !== "next") return call;
      return (task) => {
        const transition = call(task) as ReturnType<PredictionStream["next"]>;
        this.lookAtStream(transition.features, "next()", (index) => `feature ${index}`);
        this.lookAtStream(transition.nextFeatures, "next()", (index) => `next feature ${index}`);
        return transition;
      };
    });
  }

  private samples(samples: Samples, where: string): Samples {
    return {
      count: samples.count,
      read: (index, input) => {
        const label = samples.read(index, input);
        this.lookAtStream(input, "read()", (at) => `input ${at} of sample ${index} ${where}`);
        this.lookAtStream([Math.fround(label)], "read()", () => `the label of sample ${index} ${where}`);
        return label;
      },
    };
  }

  private lookAtStream(values: ArrayLike<number>, hook: string, name: (index: number) => string): void {
    this.checker.check(() => {
      const index = firstFault(values);
      if (index < 0) return undefined;
      this.fromStream = {
        value: values[index],
        place: `the stream: ${name(index)}`,
        operation: `${hook} of the stream`,
        isFinal: true,
      };
      return this.fromStream;
    });
  }

  /** Looks at what a plugin can change without a word to the engine. */
  private lookAtLoose(): void {
    this.checker.check(() => {
      const fault = this.state.survey() ?? this.checker.survey(true);
      return (
        fault && { ...fault, operation: `an assignment in ${this.hooks.at(-1) ?? "the method"}`, site: this.trappedAt }
      );
    });
  }

  private lookAtAnswer(answer: unknown): void {
    const values = typeof answer === "number" ? [answer] : Array.from((answer ?? []) as ArrayLike<number>);
    const hook = this.hooks.at(-1);
    const faultAt = (index: number): Fault | undefined => {
      const place = `the method's answer${typeof answer === "number" ? "" : `, number ${index}`}`;
      return index < 0 ? undefined : { value: values[index], place, operation: hook };
    };
    this.checker.check(() => faultAt(values.findIndex(Number.isNaN)));
    const infinite = faultAt(values.includes(Infinity) ? values.indexOf(Infinity) : values.indexOf(-Infinity));
    this.infiniteAnswer = infinite && { ...infinite, step: this.step };
  }
}

type Call = (...values: unknown[]) => unknown;

/** `target`, with each function replaced. It may be frozen, or of a class with private fields. */
function overlay<Target extends object>(target: Target, replace: (name: string, call: Call) => Call): Target {
  const replaced = new Map<PropertyKey, Call>();
  return new Proxy({} as Target, {
    has: (_, name) => name in target,
    get(_, name) {
      const member = Reflect.get(target, name);
      if (typeof member !== "function") return member;
      if (!replaced.has(name))
        replaced.set(
          name,
          replace(String(name), (...values) => (Reflect.get(target, name) as Call).apply(target, values)),
        );
      return replaced.get(name);
    },
  });
}
