// Runs the study of meta-gradient bias, and rewrites its table in leaderboard/control.md.
// Usage: jiti leaderboard/studies/meta-gradient-bias/main.ts
import { fileURLToPath } from "node:url";
import { createJiti } from "jiti";

const fromRoot = (path: string): string => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

// Our packages find each other through the paths of tsconfig.json.
const jiti = createJiti(import.meta.url, { tsconfigPaths: fromRoot("tsconfig.json") });
const { writeStudy } = await jiti.import<typeof import("./study.ts")>("./study.ts");
writeStudy(fromRoot("leaderboard/control.md"));
