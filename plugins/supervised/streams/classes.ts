import type { Dataset, Random, Split } from "perennial/plugin";
import { range } from "./copier.ts";
import { misfit } from "./fit.ts";

/** The classes of each task, in the order of their labels. */
export type Partition = readonly (readonly number[])[];

interface Choice {
  readonly tasks: number;
  readonly shuffleClasses: boolean;
  readonly classesPerTask?: number;
}

export const classOrder = (length: number, { shuffleClasses }: Choice, random: Random): number[] => [
  ...(shuffleClasses ? random.fork("classes").permutation(length) : range(length)),
];

export function rowsByClass(dataset: Dataset, split: Split): number[][] {
  const rows = dataset.classes.map((): number[] => []);
  for (let row = 0; row < split.count; row++) rows[split.labels[row]].push(row);
  return rows;
}

/** Equal shares of the classes. Unless the user sets their size, it is `usual`, or what the data set can supply. */
export function equalShares(dataset: Dataset, choice: Choice, usual: number, random: Random): Partition {
  const { tasks } = choice;
  const available = dataset.classes.length;
  const size = choice.classesPerTask ?? Math.max(2, Math.min(usual, Math.floor(available / tasks)));
  if (tasks * size > available) {
    throw misfit(
      dataset,
      `has ${available} classes, and ${tasks} tasks of ${size} need ${tasks * size}`,
      available < size ? "Use a data set with more classes." : `Set tasks to ${Math.floor(available / size)} or fewer.`,
    );
  }
  const classes = classOrder(available, choice, random);
  return Array.from({ length: tasks }, (_, task) => classes.slice(task * size, (task + 1) * size));
}

/** A task for each group of classes, such as an alphabet or a superclass. */
export function byGroup(dataset: Dataset, choice: Choice, random: Random): Partition {
  const { groups } = dataset;
  if (!groups) {
    throw misfit(
      dataset,
      "does not sort its classes into groups",
      "Import it from folders nested as group/class/image, or use split-cifar100, which takes any classes.",
    );
  }
  const available = groups.names.length;
  if (choice.tasks > available) {
    throw misfit(dataset, `has ${available} groups, one for each task`, `Set tasks to ${available} or fewer.`);
  }
  return classOrder(available, choice, random)
    .slice(0, choice.tasks)
    .map((group) => groups.ofClass.flatMap((owner, index) => (owner === group ? [index] : [])));
}
