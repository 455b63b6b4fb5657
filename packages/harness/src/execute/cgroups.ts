// Linux's control groups, by which containers and schedulers share out a machine.
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, posix } from "node:path";

function read(...path: string[]): string {
  try {
    return readFileSync(join(...path), "utf8");
  } catch {
    return "";
  }
}

/** The table of mounts writes a space as `\040`. */
const unescaped = (path: string): string =>
  path.replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(Number.parseInt(octal, 8)));

/** The folders of this process's group and of its ancestors, in version 2 and in version 1's tree for `controller`. */
function groupFolders(controller: string, root: string): string[] {
  const groups = [...read(root, "proc/self/cgroup").matchAll(/^\d+:([^:]*):(.*)$/gm)];
  const mounts = [
    ...read(root, "proc/self/mountinfo").matchAll(/^(?:\S+ ){3}(\S+) (\S+) .* - (cgroup2?) \S+ (\S+)$/gm),
  ];
  const controls = (names: string): boolean => names.split(",").includes(controller);
  return mounts.flatMap(([, top, mountPoint, type, options]) => {
    const group = groups.find(([, names]) =>
      type === "cgroup2" ? names === "" : controls(names) && controls(options),
    );
    if (!group) return [];
    // A container may have only its own part of the tree mounted.
    const steps = posix.relative(unescaped(top), group[2]).split("/").filter(Boolean);
    if (steps[0] === "..") return [];
    return Array.from({ length: steps.length + 1 }, (_, depth) =>
      join(root, unescaped(mountPoint), ...steps.slice(0, depth)),
    );
  });
}

/** "max", -1 and a missing file all mean that there is no limit. */
const least = (limits: readonly number[]): number => Math.min(...limits.filter((limit) => limit > 0));

/** In bytes, or infinite. Slurm sets it on the job's group, some levels above the process's. */
export function groupMemory(root = "/"): number {
  const files = ["memory.max", "memory.limit_in_bytes"];
  return least(groupFolders("memory", root).flatMap((folder) => files.map((file) => Number(read(folder, file)))));
}

/** The cores that the process may be scheduled on, or as many as its CPU quota keeps busy. Node 20 knows only the first. */
export function usableCores(root = "/", cores = availableParallelism()): number {
  const quotas = groupFolders("cpu", root).map((folder) => {
    const text = read(folder, "cpu.max") || `${read(folder, "cpu.cfs_quota_us")} ${read(folder, "cpu.cfs_period_us")}`;
    const [quota, period] = text.split(" ").map(Number);
    return quota / period;
  });
  return Math.min(cores, Math.ceil(least(quotas)));
}
