// Text from a plugin, a bundle, a suite or a file's name must not steer the terminal.
import { StringDecoder } from "node:string_decoder";

const CONTROL = /(?![\t\n\r])[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

const spelled = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Spells control characters as JSON does, so that JSON keeps its meaning. */
export const plain = (text: string): string => text.replace(/\r(?!\n)/g, "\n").replace(CONTROL, spelled);

/** Makes all that anyone writes to `stream` plain. Returns the way past that, for our own escape codes. */
export function keepPlain(stream: NodeJS.WritableStream): (text: string) => void {
  const write = stream.write.bind(stream) as (text: string, done?: unknown) => boolean;
  const decoder = new StringDecoder();
  stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean =>
    write(
      plain(typeof chunk === "string" ? chunk : decoder.write(chunk)),
      rest.find((argument) => typeof argument === "function"),
    );
  return write;
}
