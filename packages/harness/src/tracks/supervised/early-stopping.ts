import type { EarlyStopping, Network } from "@perennial/core";
import type { Assembly, Cast } from "../../run/assembly.ts";
import type { Member } from "../../run/ensemble.ts";

type Watch = { lowestLoss: number; epochsSince: number; initialStepSizes: number[] | null };

const fresh = (): Watch => ({ lowestLoss: Number.POSITIVE_INFINITY, epochsSince: 0, initialStepSizes: null });

const stepSizeOf = ({ params }: Member): number => params.stepSize as number;

/** Follows a task's validation loss: keeps the best weights, and lowers the step size on each plateau. */
export class EarlyStopper {
  private readonly watch: Watch;
  private readonly networks: readonly { live: Network; best: Network }[];
  /** The method, or if it has no step size of its own, those that it wraps. */
  private readonly stepping: readonly Member[];

  constructor(
    private readonly rule: EarlyStopping,
    private readonly assembly: Assembly,
    { method, ensemble }: Cast,
  ) {
    const { scope } = assembly;
    this.watch = scope.state.record(fresh());
    this.networks = (assembly.outsider ? [] : assembly.networks).map((live) => ({
      live,
      best: scope.keep(
        () => assembly.spare(live),
        ({ storage }) => storage,
      ),
    }));
    const stepping = ensemble.members.filter(({ params }) => typeof params.stepSize === "number");
    this.stepping = stepping.includes(method) ? [method] : stepping;
  }

  /** Takes the validation loss after an epoch, and returns whether the task should end. */
  stopsAfter(loss: number): boolean {
    const { watch, rule, stepping } = this;
    if (loss < watch.lowestLoss) {
      watch.lowestLoss = loss;
      watch.epochsSince = 0;
      for (const { live, best } of this.networks) best.storage.copyFrom(live.storage);
      this.assembly.outsider?.keepBest();
      return false;
    }
    if (++watch.epochsSince < rule.patience) return false;
    watch.epochsSince = 0;
    const lowered = stepping.map((member) => stepSizeOf(member) * rule.stepSizeFactor);
    if (lowered.every((stepSize) => stepSize < rule.leastStepSize)) return true;
    watch.initialStepSizes ??= stepping.map(stepSizeOf);
    this.setStepSizes(lowered);
    return false;
  }

  /** Puts back the best weights and the step size that the task began with. */
  endTask(): void {
    const { watch } = this;
    if (Number.isFinite(watch.lowestLoss)) {
      for (const { live, best } of this.networks) live.storage.copyFrom(best.storage);
      this.assembly.outsider?.restoreBest();
    }
    if (watch.initialStepSizes) this.setStepSizes(watch.initialStepSizes);
    Object.assign(watch, fresh());
  }

  private setStepSizes(stepSizes: readonly number[]): void {
    for (const [index, member] of this.stepping.entries()) member.configure({ stepSize: stepSizes[index] });
  }
}
