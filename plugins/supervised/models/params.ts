import { z } from "perennial/plugin";

export const statistics = z
  .enum(["batch", "running"])
  .default("batch")
  .describe("What batch norm uses in evaluation: each batch's own statistics, as the authors do, or running means.");
