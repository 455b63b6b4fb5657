import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { isBundleName, type RunSource, readBundles } from "@perennial/store";
import { PACKAGE_ROOT } from "../installation.ts";
import { builtinSuites } from "../suite/find.ts";

/** The folder of a built-in contest's published bundles, one for each method, if there are any. */
export function publishedFolder(suite: string): string | undefined {
  const folder = join(PACKAGE_ROOT, "leaderboard", suite);
  const isFilled = (): boolean => existsSync(folder) && readdirSync(folder).some(isBundleName);
  return builtinSuites().includes(suite) && isFilled() ? folder : undefined;
}

/** `suite` is as the user named it. Only a built-in one has published rows. */
export function published(suite: string | undefined): RunSource {
  const folder = suite === undefined ? undefined : publishedFolder(suite);
  return readBundles(folder ? [folder] : []);
}
