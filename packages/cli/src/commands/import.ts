import { importRuns, openStore, readBundles } from "@perennial/store";
import type { Command } from "commander";
import { storeOption } from "../options.ts";
import { counted, print } from "../terminal.ts";

export function addImportCommand(program: Command): void {
  program
    .command("import")
    .description("add the runs of bundles to the store: all of them, or none if any conflicts")
    .argument("<file...>", "bundles, or folders of them")
    .addOption(storeOption())
    .action((files: string[], { db }: { db: string }) => {
      const bundles = readBundles(files);
      const store = openStore(db);
      try {
        const { added, known } = importRuns(store, bundles);
        print(`Imported ${counted(added, "run")} into ${db}${known > 0 ? `, which already had ${known}` : ""}.`);
      } finally {
        store.close();
      }
    });
}
