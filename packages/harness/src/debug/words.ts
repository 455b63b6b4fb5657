import { numberInWords } from "@perennial/core";
import { type Frame, framesOf } from "../plugins/frames.ts";
import { frameLines } from "../plugins/stack.ts";
import type { Finding } from "./inquiry.ts";

const row = (label: string, text: string): string => `  ${label.padEnd(13)}${text}`;

export function findingInWords({ value, step, place, operation, site, made }: Finding): string {
  const frames = site ? framesOf(site) : [];
  const [maker] = made ? ofPlugins(framesOf(made)) : [];
  return [
    row("First value", `${value}, ${step === 0 ? "before the first step" : `in step ${step}`}`),
    row("In", place + (maker ? `, made at ${maker.place}` : "")),
    row("From", operation ?? callIn(frames)),
    ...frameLines(ofPlugins(frames)),
  ].join("\n");
}

export function growthInWords(largestWeight: number): string {
  const weight = largestWeight > 0 ? ` The largest weight is ${numberInWords(largestWeight)}.` : "";
  return `  Every value is finite, but the weights or the estimates grew beyond all use.${weight} Try a smaller step size.`;
}

function ofPlugins(frames: readonly Frame[]): Frame[] {
  const own = frames.filter(({ owner }) => owner === "plugin");
  return own.length > 0 ? own : frames.filter(({ owner }) => owner === "library");
}

/** The function of the plugin API that was called: the outermost of the engine's before any other code. */
function callIn(frames: readonly Frame[]): string {
  const outside = frames.findIndex(({ place, owner }) => owner !== "node" && !/packages[\\/]nn[\\/]src/.test(place));
  const name = /(\w+)(?: \[as \w+\])?$/.exec(frames[outside - 1]?.name ?? "")?.[1];
  return name ? `${name}()` : "an operation on a vector";
}
