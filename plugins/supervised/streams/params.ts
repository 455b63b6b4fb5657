import { count, type PluginReference, z } from "perennial/plugin";

type Whole = z.ZodDefault<z.ZodInt>;

/** A task's order takes four bytes a sample. */
const MOST_SAMPLES_PER_TASK = 100_000_000;

export const sampleCount = z.int().min(1).max(MOST_SAMPLES_PER_TASK);

export const taskCount = (initial: number): Whole => count(initial).describe("The number of tasks.");

/** A paper's protocol, as the defaults of a stream over a data set. */
export interface Protocol {
  readonly dataset: string;
  readonly tasks: number;
  readonly epochs?: number;
  readonly batchSize?: number;
}

export type ProtocolFields = { dataset: z.ZodDefault<z.ZodString>; tasks: Whole; epochs: Whole; batchSize: Whole };

export const protocolFields = ({ dataset, tasks, epochs = 1, batchSize = 1 }: Protocol): ProtocolFields => ({
  dataset: z.string().min(1).default(dataset).describe("The id of a data set, from the catalogue or imported."),
  tasks: taskCount(tasks),
  epochs: count(epochs).describe("The passes over each task."),
  batchSize: count(batchSize).describe("The samples in each step."),
});

export const streamParams = (
  protocol: Protocol & { readonly samplesPerTask: number },
): z.ZodObject<ProtocolFields & { samplesPerTask: Whole }> =>
  z.object({
    ...protocolFields(protocol),
    samplesPerTask: sampleCount.default(protocol.samplesPerTask).describe("The training samples in each task."),
  });

export const namedDataset = (params: { readonly dataset: string }): readonly string[] => [params.dataset];

export const mlp = (params: PluginReference["params"]): PluginReference => ({ id: "mlp", params });

export const UPGD_MODEL = mlp({ hidden: [300, 150] });

export const MER_MODEL = mlp({ hidden: [100, 100], init: "glorot" });
