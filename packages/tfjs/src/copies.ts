import { createRequire } from "node:module";
import { MisfitError } from "@perennial/core";
import * as tf from "@tensorflow/tfjs";

/** Installed copies of TensorFlow.js share one engine but not their classes, so `instanceof` cannot tell. */
export const isLayersModel = (value: unknown): value is tf.LayersModel =>
  typeof value === "object" && value !== null && "trainOnBatch" in value;

/** A model of another copy runs on the shared engine, whose kernels change from one major version to the next. */
export function checkCopyOf(model: tf.LayersModel): void {
  if (Object.prototype.isPrototypeOf.call(tf.LayersModel.prototype, model)) return;
  const copies = Object.entries(createRequire(import.meta.url).cache).flatMap(([path, module]) => {
    const folder = /^.*[\\/]tfjs-layers(?=[\\/]dist[\\/]tf-layers\.node\.js$)/.exec(path)?.[0];
    return folder && module ? [{ folder, exports: module.exports as typeof tf }] : [];
  });
  const theirs = copies.find(({ exports }) => model instanceof exports.LayersModel);
  const ours = copies.find(({ exports }) => exports.LayersModel === tf.LayersModel);
  if (!theirs || !ours || Number.parseInt(theirs.exports.version_layers, 10) === Number.parseInt(tf.version_layers, 10))
    return;
  throw new MisfitError(
    `The model is made with TensorFlow.js ${theirs.exports.version_layers} (${theirs.folder}), and Perennial uses ` +
      `${tf.version_layers} (${ours.folder}). Run "npm install @tensorflow/tfjs@${tf.version_layers}" beside the plugin.`,
  );
}
