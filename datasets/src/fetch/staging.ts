import { randomUUID } from "node:crypto";
import { mkdir, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { renamePatiently } from "@perennial/disk";
import { datasetsFolder, unwritable } from "../cache.ts";

const NO_OWNER = 0;

/**
 * Lends a folder for downloads, named after this process so that two commands never append to one file.
 * It goes when the work succeeds; otherwise the next attempt takes it over and resumes.
 */
export async function withStaging<T>(id: string, work: (folder: string) => Promise<T>): Promise<T> {
  const root = join(datasetsFolder(), "downloads");
  const folderOf = (owner: number): string => join(root, `${id}@${owner}@${randomUUID()}`);
  const folder = folderOf(process.pid);
  try {
    await mkdir(root, { recursive: true });
    const abandoned = (await readdir(root)).find(
      (name) => name.startsWith(`${id}@`) && !isRunning(Number(name.split("@")[1])),
    );
    // Another command may win the rename, and then this one starts afresh.
    if (abandoned) moveIfAble(join(root, abandoned), folder);
    await mkdir(folder, { recursive: true });
  } catch (error) {
    throw unwritable(error);
  }
  try {
    const result = await work(folder);
    await rm(folder, { recursive: true, force: true });
    return result;
  } catch (error) {
    moveIfAble(folder, folderOf(NO_OWNER));
    throw error;
  }
}

function moveIfAble(from: string, to: string): void {
  try {
    renamePatiently(from, to);
  } catch {
    // Only the chance to resume is lost.
  }
}

function isRunning(pid: number): boolean {
  try {
    return pid !== NO_OWNER && process.kill(pid, 0);
  } catch (error) {
    return error instanceof Error && "code" in error && error.code === "EPERM";
  }
}
