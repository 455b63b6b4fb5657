import { expect, test } from "vitest";
import { folderWith } from "../../../test/support/folder.ts";
import { groupMemory, usableCores } from "../src/execute/cgroups.ts";

const V2 = "30 23 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n";
const v1 = (names, top = "/") => `33 32 0:30 ${top} /sys/fs/cgroup/${names} rw - cgroup cgroup rw,${names}\n`;
const NO_LIMIT = "9223372036854771712\n";

const machine = (cgroup, mountinfo, files) =>
  folderWith({
    "proc/self/cgroup": cgroup,
    "proc/self/mountinfo": mountinfo,
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`sys/fs/cgroup/${name}`, text])),
  });

test("version 2 under Slurm: the least of the ancestors counts, and no other job does", () => {
  const root = machine("0::/slurm/job_7/step_batch/task_0\n", V2, {
    "slurm/memory.max": "9000\n",
    "slurm/cpu.max": "250000 100000\n",
    "slurm/job_7/memory.max": "4000\n",
    "slurm/job_7/cpu.max": "800000 100000\n",
    "slurm/job_7/step_batch/task_0/memory.max": "max\n",
    "slurm/job_7/step_batch/task_0/cpu.max": "max 100000\n",
    "slurm/job_8/memory.max": "1\n",
  });
  expect([groupMemory(root), usableCores(root, 64)]).toEqual([4000, 3]);
  expect(usableCores(root, 2)).toBe(2);
});

test("version 1 under Slurm: each controller has a path of its own", () => {
  const root = machine(
    "5:cpuset:/x\n4:memory:/job/step\n2:cpu,cpuacct:/a/b\n0::/\n",
    v1("memory") + v1("cpu,cpuacct"),
    {
      "memory/job/memory.limit_in_bytes": "4000\n",
      "memory/job/step/memory.limit_in_bytes": NO_LIMIT,
      "cpu,cpuacct/a/cpu.cfs_quota_us": "200000\n",
      "cpu,cpuacct/a/cpu.cfs_period_us": "50000\n",
      "cpu,cpuacct/a/b/cpu.cfs_quota_us": "-1\n",
      "cpu,cpuacct/a/b/cpu.cfs_period_us": "100000\n",
    },
  );
  expect([groupMemory(root), usableCores(root, 64)]).toEqual([4000, 4]);
});

test("a container sees its own group at the top", () => {
  const modern = machine("0::/\n", V2, { "memory.max": "4000\n", "cpu.max": "50000 100000\n" });
  expect([groupMemory(modern), usableCores(modern, 64)]).toEqual([4000, 1]);
  const old = machine("4:memory:/docker/a b\n", v1("memory", "/docker/a\\040b"), {
    "memory/memory.limit_in_bytes": "4000\n",
  });
  expect(groupMemory(old)).toBe(4000);
});

test("without groups there is no limit", () => {
  const root = folderWith();
  expect([groupMemory(root), usableCores(root, 64)]).toEqual([Infinity, 64]);
});
