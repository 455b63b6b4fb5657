import { canonicalJson, type Outcome, type PluginRecord, type RunRecord, type RunSummary } from "@perennial/store";
import { unique } from "./collections.ts";
import { reproduceCommand } from "./command.ts";
import { ABSENT, formatBytes, formatSeconds, formatValue, plural } from "./tables/numbers.ts";
import { oneLine, tabulate } from "./tables/table.ts";
import { grid } from "./tables/terminal.ts";

function score({ info, outcome }: RunSummary, id: string): string {
  const value = outcome.status === "completed" ? outcome.metrics[id] : undefined;
  const unit = info.metrics.find((metric) => metric.id === id)?.unit ?? "number";
  return value === undefined ? ABSENT : formatValue(value, unit) + (unit === "fraction" ? "%" : "");
}

export function listRuns(runs: readonly RunSummary[]): string {
  const table = tabulate(runs, [
    { heading: "Id", cell: ({ id }) => ({ text: id }) },
    { heading: "Stream", cell: ({ info }) => ({ text: info.stream.label }) },
    { heading: "Method", cell: ({ info }) => ({ text: info.method.label }) },
    { heading: "Seed", numeric: true, cell: ({ spec }) => ({ text: `${spec.seed}` }) },
    { heading: "Status", cell: ({ outcome }) => ({ text: outcome.status }) },
    { heading: "Score", numeric: true, cell: (run) => ({ text: score(run, run.info.headline) }) },
    {
      heading: "Finished (UTC)",
      cell: ({ provenance }) => ({ text: provenance.finishedAt.slice(0, 16).replace("T", " ") }),
    },
  ]);
  return `${grid(table).join("\n")}\n`;
}

function pluginLines(kind: string, plugin: PluginRecord | null, title = ""): string[][] {
  if (plugin === null) return [];
  const { id, version, source, params } = plugin;
  return [
    [kind, `${title} (${id}, version ${version}${source === undefined ? "" : `, source ${source}`})`],
    [
      "",
      Object.entries(params)
        .map(([name, value]) => `${name}=${canonicalJson(value)}`)
        .join(" ") || "no parameters",
    ],
  ];
}

function outcomeLines(outcome: Outcome): string[][] {
  if (outcome.status === "failed")
    return [["Status", "failed"], ...outcome.error.split("\n").map((line) => ["", line])];
  const { seconds, stateBytes, gradientEvaluations } = outcome.cost;
  const { unmeasured = [], module } = outcome;
  const state = unmeasured.includes("stateBytes") ? "unknown bytes" : formatBytes(stateBytes);
  const gradients = unmeasured.includes("gradientEvaluations")
    ? "unknown gradient evaluations"
    : plural(gradientEvaluations, "gradient evaluation");
  return [
    ...(module === undefined ? [] : [["Own module", module]]),
    ["Status", outcome.status === "diverged" ? `diverged at step ${outcome.step}` : "completed"],
    ["Digest", outcome.digest],
    ["Cost", `${formatSeconds(seconds)}, ${state} of state, ${gradients}`],
  ];
}

export function describeRun(run: RunRecord): string {
  const { id, spec, info, outcome, provenance: made, windows, matrix } = run;
  const curves = unique(windows.flatMap(({ values }) => Object.keys(values)));
  const lines = [
    ["Run", id],
    ...pluginLines("Stream", spec.stream, info.stream.title),
    ...pluginLines("Method", spec.method, info.method.title),
    ...pluginLines("Model", spec.model, info.model?.title),
    ...Object.entries(spec.data).map(([name, fingerprint]) => ["Data", `${name} ${fingerprint}`]),
    ["Seed", `${spec.seed}`],
    ["Privileges", info.privileges.join(", ") || "none"],
    ["Tuning", info.tuning],
    ...outcomeLines(outcome),
    ...Object.keys(outcome.status === "completed" ? outcome.metrics : {}).map((metric) => [metric, score(run, metric)]),
    ["Curves", `${plural(windows.length, "window")}${curves.length > 0 ? ` of ${curves.join(", ")}` : ""}`],
    ["R matrix", plural(matrix.length, "cell")],
    ["Made", `${made.finishedAt} by Perennial ${made.perennial} (numerics ${spec.numerics}), ${made.backend} backend`],
    ["", `Node ${made.node}, ${made.platform}, ${made.cpu}`],
    ["Command", reproduceCommand(run, [spec.seed])],
  ];
  const width = Math.max(...lines.map(([name]) => name.length));
  return lines.map(([name, text]) => `${oneLine(`${name.padEnd(width)}  ${text}`)}\n`).join("");
}
