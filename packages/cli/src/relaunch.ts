import { fork } from "node:child_process";
import { FRUGAL_PROCESS } from "@perennial/harness/address-space";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const MARK = "PERENNIAL_RELAUNCHED";

/** Carries out the command in a process that fits `ulimit -v`, and ends as that one does. */
export function relaunch(): void {
  const child = fork(process.argv[1], process.argv.slice(2), {
    execArgv: [...process.execArgv, ...FRUGAL_PROCESS.execArgv],
    env: { ...FRUGAL_PROCESS.env, ...process.env, [MARK]: "1" },
  });
  for (const name of SIGNALS) process.on(name, () => child.kill(name));
  child.on("exit", (code, signal) => {
    if (!signal) process.exit(code);
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}

/** Whoever kills the process that they started means to kill the command. */
export function dieWithLauncher(): void {
  if (!process.env[MARK]) return;
  delete process.env[MARK];
  const die = (): void => void process.kill(process.pid, "SIGKILL");
  if (!process.connected) die();
  process.on("disconnect", die);
  process.channel?.unref();
}
