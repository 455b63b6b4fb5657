import { CURVES, curvesToCsv } from "@perennial/report";
import { searchesBehind, writeBundle, writeOutput } from "@perennial/store";
import { type Command, Option } from "commander";
import { checkEnding } from "../endings.ts";
import { addSelection, type SelectionFlags, withSelection } from "../selection.ts";
import { counted, notify } from "../terminal.ts";

interface Flags extends SelectionFlags {
  readonly out: string;
  readonly format?: "bundle" | "csv";
}

export function addExportCommand(program: Command): void {
  addSelection(program.command("export"))
    .description("write runs as a bundle that others can import and verify, or their curves as tidy CSV")
    .requiredOption("--out <file>", "NAME.jsonl or NAME.jsonl.gz for a bundle, NAME.csv for curves")
    .addOption(new Option("--format <format>", "default: by the ending of --out").choices(["bundle", "csv"]))
    .action((suite: string | undefined, flags: Flags) =>
      withSelection(suite, flags, ({ source, runs, output }) => {
        const { out, format = /\.csv$/i.test(out) ? "csv" : "bundle" } = flags;
        checkEnding(out, "export", output, flags.format);
        if (format === "csv") writeOutput(out, CURVES, () => curvesToCsv(runs, source), output);
        else writeBundle(out, runs, source, searchesBehind(runs, source.searches()), output);
        notify(`Wrote ${format === "csv" ? "the curves of " : ""}${counted(runs.length, "run")} to ${out}`);
      }),
    );
}
