// Makes ordinary methods of the plugins in a Python file.
import {
  BoundModel,
  type Definition,
  defineMethod,
  type Learner,
  type LearnerContext,
  type SupervisedFacts,
  z,
} from "@perennial/core";
import { InputError } from "../errors.ts";
import { hostOf, OUTSIDE } from "../run/outsider.ts";
import { type Description, describeFile, type Parameter } from "./describe.ts";
import { PythonError } from "./error.ts";
import { Session } from "./session.ts";
import { pythonSourceHash } from "./source.ts";

const SCALAR = z.union([z.number(), z.boolean(), z.string()]);
const FIELDS: Record<Parameter["kind"], z.ZodType> = {
  boolean: z.boolean(),
  integer: z.int(),
  number: z.number(),
  text: z.string(),
  list: z.array(SCALAR),
  any: z.union([SCALAR, z.array(SCALAR)]),
};

function fieldOf({ name, kind, choices, nullable, default: initial, description }: Parameter): z.ZodType {
  const isStepSize = name === "stepSize" && kind === "number";
  const plain = choices ? z.literal(choices) : isStepSize ? z.number().nonnegative() : FIELDS[kind];
  const field = (nullable ? plain.nullable() : plain).default(initial);
  const words = description ?? (name === "device" ? "Where PyTorch computes, such as cuda" : undefined);
  return words ? field.describe(words) : field;
}

export function pythonMethods(file: string, source: string): Definition[] {
  const descriptions = describeFile(file, source);
  if (descriptions.length === 0) {
    throw new InputError('it has no plugin. Write @perennial.optimizer(id="...", version=1), or @perennial.learner.');
  }
  return descriptions.map((description) => {
    const { options, parameters, knowsHeads } = description;
    // Python takes the gradient too, so to the harness even an optimiser is a learner.
    const definition = defineMethod({
      ...options,
      params: z.object(Object.fromEntries(parameters.map((each) => [each.name, fieldOf(each)]))),
      sameBits: false,
      refuses: ({ shape }: SupervisedFacts) =>
        shape.heads && !knowsHeads
          ? "the stream has heads, and its labels count from the start of each. Write learn(self, inputs, labels, heads)"
          : undefined,
      create: (context) => create(context, file, source, description),
    });
    return { ...definition, [OUTSIDE]: description.role };
  });
}

function create(
  context: LearnerContext<Record<string, unknown>>,
  file: string,
  source: string,
  { options: { id, privileges }, role, hooks }: Description,
): Learner {
  const { params, tasks } = context;
  const host = hostOf(context);
  const seed = context.random.integer(2 ** 32);
  // `configure` calls `create` again, and disposes of the earlier hooks afterwards.
  const shared = host.scope.keep(
    () => {
      if (pythonSourceHash(file) !== source)
        throw new PythonError("A plugin changed while the command ran, so repeat it.");
      const traits = { predictsItself: hooks.includes("predict"), looksAhead: role === "optimizer" };
      const network = BoundModel.networkOf(context.model);
      return { session: new Session(network, { file, id, seed, params, tasks, ...traits }), users: 0 };
    },
    ({ session }) => ({
      save: () => new Uint8Array(session.call("save")),
      restore: (saved) => void session.call("restore", {}, -1, saved as Uint8Array),
      bytes: () => 0,
    }),
  );
  const { session } = shared;
  if (shared.users > 0) session.call("set_step_size", { value: params.stepSize });
  shared.users++;
  host.attach(session);
  const task = privileges.includes("task-identity") ? context.task : () => -1;
  const boundary = (hook: "start_task" | "end_task"): (() => void) | undefined =>
    hooks.includes(hook) ? () => void session.call("boundary", { hook }, task()) : undefined;
  return {
    predict: (batch) => session.predict(batch, task()),
    learn: (batch) => session.learn(batch, task()),
    startTask: boundary("start_task"),
    endTask: boundary("end_task"),
    dispose() {
      if (--shared.users === 0) session.close();
    },
  };
}
