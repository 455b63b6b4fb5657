import type { ControlFacts } from "perennial/plugin";

export const discreteActions = ({ actionKind }: ControlFacts): string | undefined =>
  actionKind === "discrete" ? undefined : "it needs discrete actions, and the stream's are continuous";

export const tabular = (stream: ControlFacts): string | undefined =>
  discreteActions(stream) ??
  (stream.featureKind === "one-hot" ? undefined : "it keeps a table, so it needs one-hot features");
