import { math, type PluginReference, refuse, type WrappedLearner } from "perennial/plugin";

/** Gives a parameter's value at some distance from where it started. */
type Axis = (offset: number) => number;

/** Unbounded coordinates for some of a method's parameters. All zero is the start. */
export interface SearchSpace {
  /** Whether the method accepts this offset of its `index`th tuned parameter. */
  allows(index: number, offset: number): boolean;
  /** The parameters at a point, without any that the method would not accept. */
  at(offsets: Float64Array): Record<string, number>;
}

/** No whole number lies this close to another. */
const NUDGE = 1e-9;

/** Unless it is `linear`, the scale is logit where the method's schema stops at 1, and else logarithmic. */
function axis(method: WrappedLearner, base: PluginReference, name: string, linear: boolean): Axis {
  const start = base.params[name] as number;
  const cannot = (reason: string): never => refuse(`pes cannot tune "${name}" of ${base.id}: ${reason}.`);
  if (!method.accepts(name, start + NUDGE) && !method.accepts(name, start - NUDGE)) {
    cannot("it does not vary continuously. Take it out of tune");
  }
  if (linear) return (offset) => start + offset;
  if (method.accepts(name, 1 + NUDGE) || start > 1 || start < 0) return (offset) => start * math.exp(offset);
  if (start === 1) cannot("it starts at 1, the end of its range. Give it a value just below");
  return (offset) => (offset === 0 ? start : math.sigmoid(math.log(start / (1 - start)) + offset));
}

export function searchSpace(
  method: WrappedLearner,
  base: PluginReference,
  { tune: names, linear }: Readonly<Record<"tune" | "linear", readonly string[]>>,
): SearchSpace {
  const axes = names.map((name) => axis(method, base, name, linear.includes(name)));
  const allows = (index: number, offset: number): boolean => method.accepts(names[index], axes[index](offset));
  return {
    allows,
    at: (offsets) =>
      Object.fromEntries(
        names.flatMap((name, index) => (allows(index, offsets[index]) ? [[name, axes[index](offsets[index])]] : [])),
      ),
  };
}
