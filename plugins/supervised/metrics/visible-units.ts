import type { LayerSpec } from "perennial/plugin";

/** False where an external layer may hold hidden units, or the activation of those before it. */
export function showsItsUnits(layers: readonly LayerSpec[]): boolean {
  let visible = true;
  /** Takes and returns whether the latest units have had no activation yet. */
  const follow = (specs: readonly LayerSpec[], atFirst: boolean): boolean =>
    specs.reduce((linear, spec) => {
      if (spec.kind === "external") {
        const hasUnits = spec !== layers.at(-1) && spec.tensors?.some(({ role }) => role === "weight");
        if (linear || hasUnits) visible = false;
        return false;
      }
      if (spec.kind === "activation") return false;
      const isActivated = "activation" in spec && (spec.activation ?? "none") !== "none";
      if (spec.kind === "residual") {
        const branches = [follow(spec.layers ?? [], linear), follow(spec.shortcut ?? [], linear)];
        return !isActivated && branches.includes(true);
      }
      return !isActivated && (linear || ["dense", "convolution", "batch-norm"].includes(spec.kind));
    }, atFirst);
  follow(layers, false);
  return visible;
}
