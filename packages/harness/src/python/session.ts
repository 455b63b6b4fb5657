// One run's side of the talk with _session.py.
import {
  type Batch,
  fromTorch,
  type Inputs,
  inputSize,
  type Network,
  type TorchNetwork,
  toTorch,
} from "@perennial/core";
import type { Outsider, OutsideUsage } from "../run/outsider.ts";
import { Channel } from "./channel.ts";

const [CALL, LEARN, PREDICT, CLOSE] = [0, 1, 2, 3];
const LENGTH_BYTES = 4;
const HEADER_BYTES = 16;

export interface Opening {
  readonly file: string;
  readonly id: string;
  readonly seed: number;
  readonly params: Readonly<Record<string, unknown>>;
  readonly tasks: number;
  readonly predictsItself: boolean;
  /** Whether a prediction depends on the weights alone, so that it may be made before it is asked for. */
  readonly looksAhead: boolean;
}

const bytesOf = (array: Float32Array | Int32Array, length = array.length): Uint8Array =>
  new Uint8Array(array.buffer, array.byteOffset, 4 * length);

/** The others are counters that nothing reads. */
const floatsOf = ({ tensors }: TorchNetwork): [string, Float32Array][] =>
  Object.entries(tensors).flatMap(([name, { values }]) => (values instanceof Float32Array ? [[name, values]] : []));

/** A batch to learn waits for the next question and crosses with it, so an online step is one round trip. */
export class Session implements Outsider {
  readonly predictsItself: boolean;
  readonly #channel = Channel.open();
  readonly #looksAhead: boolean;
  readonly #width: number;
  /** The length of each tensor of the stream's model, in the order in which they cross. */
  readonly #lengths: readonly (readonly [string, number])[];
  #outbox = Buffer.alloc(1 << 16);
  #filled = LENGTH_BYTES;
  /** A copy of the inputs that Python has, which need not cross again. */
  #sent = Buffer.alloc(0);
  /** The outputs for those inputs, if they have come ahead of the question. */
  #ahead: Float32Array | undefined;
  #outputs = new Float32Array(0);

  constructor(
    private readonly network: Network,
    { file, id, seed, params, tasks, predictsItself, looksAhead }: Opening,
  ) {
    this.predictsItself = predictsItself;
    this.#looksAhead = looksAhead;
    this.#width = inputSize(network.shape);
    try {
      const translated = toTorch(network);
      const floats = floatsOf(translated);
      this.#lengths = floats.map(([name, { length }]) => [name, length]);
      // Apart, since a long request could not be interrupted while torch is being imported.
      this.call("open", { file, id, seed });
      const start = { architecture: translated.architecture, names: floats.map(([name]) => name), params, tasks };
      this.call("start", start, -1, ...floats.map(([, values]) => bytesOf(values)));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  predict(batch: Inputs, task: number): Float32Array {
    const inputs = this.#unlessSent(batch);
    if (this.#ahead && inputs.length === 0) return this.#ahead;
    this.#add(PREDICT, batch.size, task, inputs);
    const next = this.#looksAhead ? this.network.engine.expected : undefined;
    if (next) this.#add(PREDICT, next.size, task, this.#unlessSent(next));
    const answer = this.#ask();
    if (this.#outputs.byteLength !== answer.length) this.#outputs = new Float32Array(answer.length / 4);
    bytesOf(this.#outputs).set(answer);
    const length = batch.size * this.network.shape.outputs;
    this.#ahead = next && this.#outputs.subarray(length);
    return this.#outputs.subarray(0, length);
  }

  learn(batch: Batch, task: number): void {
    const { size, labels, heads = new Int32Array(size) } = batch;
    if (this.#filled > LENGTH_BYTES) this.call("flush");
    this.#ahead = undefined;
    this.#add(LEARN, size, task, [bytesOf(labels, size), bytesOf(heads, size), ...this.#unlessSent(batch)]);
  }

  call(name: string, given: object = {}, task = -1, ...attachments: Uint8Array[]): Buffer {
    const json = Buffer.from(JSON.stringify([name, given]));
    this.#ahead = undefined;
    this.#add(CALL, json.length, task, [json, ...attachments]);
    return this.#ask();
  }

  pull(): boolean {
    const answer = this.call("weights");
    // A learner may have reshaped the model that it was given.
    if (answer.length !== 4 * this.#lengths.reduce((total, [, length]) => total + length, 0)) return false;
    const values = new Float32Array(new Uint8Array(answer).buffer);
    let end = 0;
    const tensors = this.#lengths.map(([name, length]) => {
      end += length;
      return [name, values.subarray(end - length, end)];
    });
    fromTorch(this.network, Object.fromEntries(tensors));
    return true;
  }

  finite(): boolean {
    return JSON.parse(this.call("finite").toString());
  }

  usage(): OutsideUsage {
    return JSON.parse(this.call("usage").toString());
  }

  numbers(): Float32Array {
    return new Float32Array(new Uint8Array(this.call("numbers")).buffer);
  }

  keepBest(): void {
    this.call("keep_best");
  }

  restoreBest(): void {
    this.call("restore_best");
  }

  close(): void {
    this.#filled = LENGTH_BYTES;
    this.#add(CLOSE, 0, -1, []);
    this.#channel.close(this.#request());
  }

  #unlessSent({ size, inputs }: Inputs): Uint8Array[] {
    const bytes = bytesOf(inputs, size * this.#width);
    if (this.#sent.equals(bytes)) return [];
    if (this.#sent.length !== bytes.length) this.#sent = Buffer.alloc(bytes.length);
    this.#sent.set(bytes);
    return [bytes];
  }

  #add(kind: number, count: number, task: number, parts: readonly Uint8Array[]): void {
    const size = parts.reduce((total, { length }) => total + length, 0);
    const needed = this.#filled + HEADER_BYTES + size;
    if (needed > this.#outbox.length) this.#outbox = Buffer.concat([this.#outbox.subarray(0, this.#filled)], needed);
    for (const field of [kind, count, task]) this.#filled = this.#outbox.writeInt32LE(field, this.#filled);
    this.#filled = this.#outbox.writeUInt32LE(size, this.#filled);
    for (const part of parts) {
      this.#outbox.set(part, this.#filled);
      this.#filled += part.length;
    }
  }

  #request(): Buffer {
    const request = this.#outbox.subarray(0, this.#filled);
    request.writeUInt32LE(request.length - LENGTH_BYTES);
    this.#filled = LENGTH_BYTES;
    return request;
  }

  #ask(): Buffer {
    return this.#channel.ask(this.#request());
  }
}
