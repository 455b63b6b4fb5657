import { KINDS, type Kind, scaffold, TRACK_NAMES } from "@perennial/harness";
import { Argument, type Command } from "commander";
import { workspaceWith } from "../options.ts";
import { divertConsole, print } from "../terminal.ts";

export function addNewCommand(program: Command): void {
  program
    .command("new")
    .description("write a short working plugin into plugins/")
    .addArgument(new Argument("<kind>").choices(KINDS))
    .argument("<name>", "its id: lower-case words joined by hyphens")
    .option("--track <name>", `${TRACK_NAMES.join(", ")} (default: ${TRACK_NAMES[0]})`)
    .option("--python", "a method in PyTorch")
    .action(async (kind: Kind, name: string, flags: { track?: string; python?: boolean }) => {
      divertConsole();
      const { registry } = await workspaceWith(undefined);
      const { path, commands } = scaffold(kind, name, registry, flags);
      print([`Wrote ${path}. Edit it, then:`, ...commands].join("\n  "));
    });
}
