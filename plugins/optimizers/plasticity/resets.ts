import type { HiddenLayer, Model } from "perennial/plugin";

/** The order for resets: a new unit's incoming weights must not overwrite the zeros of a new unit before it. */
export const lastLayerFirst = (model: Model): HiddenLayer[] => [...model.hiddenLayers()].reverse();
