import type { Network, Scope, Workshop } from "@perennial/core";
import type { InjectionToken } from "tsyringe";
import type { Disposal } from "./disposal.ts";
import type { Ensemble } from "./ensemble.ts";
import type { RunSetup } from "./types.ts";

// A run has one container, and each method in it a child of its wrapper's, in which the last two are its own.

export const SETUP: InjectionToken<RunSetup> = Symbol("setup");
export const WORKSHOP: InjectionToken<Workshop> = Symbol("workshop");
export const DISPOSAL: InjectionToken<Disposal> = Symbol("disposal");
export const ENSEMBLE: InjectionToken<Ensemble> = Symbol("ensemble");
export const SCOPE: InjectionToken<Scope> = Symbol("scope");
/** The network behind a method's `model`. Not every track has one. */
export const NETWORK: InjectionToken<Network> = Symbol("network");
