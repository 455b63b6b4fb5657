import { describeThrown } from "../plugins/stack.ts";

interface Disposable {
  dispose?(): unknown;
}

/** Calls `dispose` once for each result of a plugin's `create`. It never throws, so it loses no result and hides no error. */
export class Disposal {
  private readonly held: { readonly id: string; readonly made: Disposable }[] = [];

  constructor(private readonly onNotice: (message: string) => void = console.error) {}

  hold<Made>(id: string, made: Made): Made {
    if (typeof (made as Disposable | undefined)?.dispose === "function")
      this.held.push({ id, made: made as Disposable });
    return made;
  }

  drop(made: object): void {
    const index = this.held.findIndex((entry) => entry.made === made);
    if (index < 0) return;
    const [entry] = this.held.splice(index, 1);
    const report = (error: unknown): void => this.onNotice(`${entry.id}: dispose() failed: ${describeThrown(error)}`);
    try {
      const result = entry.made.dispose?.();
      if (result instanceof Promise) result.catch(report);
    } catch (error) {
      report(error);
    }
  }

  /** The latest first. */
  dropAll(): void {
    for (const { made } of this.held.toReversed()) this.drop(made);
  }
}
