import { type CheckReport, checkPlugin, type Finding, findTargets, parseSpec } from "@perennial/harness";
import type { Command } from "commander";
import { pluginOption } from "../options.ts";
import { counted, divertConsole, notify, plain, print } from "../terminal.ts";

const MARKS = { passed: "ok  ", skipped: "skip", failed: "FAIL" };

interface Flags {
  readonly plugin?: readonly string[];
  readonly stream?: string;
  readonly json?: boolean;
}

export function addCheckCommand(program: Command): void {
  program
    .command("check")
    .description("test that plugins keep the rules that make their results comparable")
    .argument("<path-or-id...>", "a plugin's file, a folder of them, an id, or id:key=value,...")
    .option("--stream <spec>", "check on this stream, for a plugin that fits none of the check's own")
    .addOption(pluginOption())
    .option("--json", "print an array, an object for each plugin")
    .action(async (words: string[], flags: Flags) => {
      divertConsole();
      const stream = flags.stream === undefined ? undefined : parseSpec(flags.stream);
      const { workspace, targets, unloaded } = await findTargets(words, { plugins: flags.plugin, onNotice: notify });
      if (stream) workspace.registry.get("stream", stream.id);
      const reports: CheckReport[] = [];
      for (const { kind, reference } of targets) {
        const report = await checkPlugin(kind, reference, workspace, stream);
        reports.push(report);
        if (!flags.json) print(plain(checkPage(report)));
      }
      const failures = reports.filter(({ passed }) => !passed).map(({ id }) => id);
      const parts = [
        `${counted(reports.length - failures.length, "plugin")} passed`,
        failures.length > 0 && `${failures.length} failed: ${failures.join(", ")}`,
        unloaded.length > 0 && `${counted(unloaded.length, "file")} did not load`,
      ];
      print(flags.json ? JSON.stringify(reports, null, 2) : `${parts.filter(Boolean).join("; ")}.`);
      if (failures.length + unloaded.length > 0) process.exitCode = 1;
    });
}

export function checkPage({ kind, id, checks, standIns }: CheckReport): string {
  const notes = standIns.map((name) => `  The data set "${name}" is not on this machine, so noise stood in for it.`);
  return [`${id} (${kind})`, ...checks.map(lines), ...notes, ""].join("\n");
}

function lines(finding: Finding): string {
  const head = `  ${MARKS[finding.status]}  ${finding.claim}`;
  if (finding.status === "passed") return head;
  if (finding.status === "skipped") return `${head}: ${finding.reason}`;
  return [head, ...finding.reason.split("\n"), `Fix: ${finding.fix}`].join("\n        ");
}
