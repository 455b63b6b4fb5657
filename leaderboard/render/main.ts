// `npm run tables`: rewrites every table and plot that comes from the published bundles. It runs nothing.
import { fileURLToPath } from "node:url";
import { createJiti } from "jiti";

// Our packages find each other through the paths of tsconfig.json.
const tsconfigPaths = fileURLToPath(new URL("../../tsconfig.json", import.meta.url));
const jiti = createJiti(import.meta.url, { tsconfigPaths });
const { BLOCKS, writeBlock } = await jiti.import<typeof import("./blocks.ts")>("./blocks.ts");

for (const block of BLOCKS) {
  try {
    writeBlock(block);
    console.log(`Wrote ${block.path}`);
  } catch (error) {
    console.error(`${block.path}: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
