#!/usr/bin/env node
import { ADDRESS_OBSTACLE, NEEDS_FRUGAL_PROCESS } from "@perennial/harness/address-space";
import { dieWithLauncher, relaunch } from "./relaunch.ts";

if (NEEDS_FRUGAL_PROCESS) relaunch();
else {
  dieWithLauncher();
  if (process.argv[2] === "run" && !ADDRESS_OBSTACLE)
    (await import("@perennial/harness/first-thread")).startFirstThread();
  await import("./program.ts");
}
