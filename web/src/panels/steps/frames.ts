// The step-through is a film: the start, each step of the reduction, each split, and the end.

import type { Engine, MatrixWindow, Split, StepExplanation, Summary } from "../../engine.js";
import { gridLimit, loadGrid } from "../matrix-grid.js";
import { outputStage, sizeAt } from "../stage.js";

/** `matrix` is there when it is small enough to show. */
export type Frame = { matrix?: MatrixWindow } & (
  | { kind: "start" | "end" }
  | { kind: "step"; step: StepExplanation }
  | { kind: "split"; split: Split }
);

export function stepCount(summary: Summary): number {
  return summary.steps + (summary.cap?.split ?? 0);
}

/** Position 0 is the start, and `stepCount + 1` the end. */
export async function loadFrame(
  engine: Engine,
  summary: Summary,
  position: number,
): Promise<Frame> {
  const index = position - 1;
  const stage = index < summary.steps ? "original" : outputStage(summary);
  const size = sizeAt(summary, stage);
  const afterSteps = stage === "original" && index > 0 ? index : undefined;
  const matrix =
    size > 0 && size <= gridLimit ? await loadGrid(engine, stage, afterSteps) : undefined;

  if (position === 0) return { kind: "start", matrix };
  if (index < summary.steps) return { kind: "step", step: await engine.step({ index }), matrix };
  if (index >= stepCount(summary)) return { kind: "end", matrix };
  const [split] = (await engine.splits({ start: index - summary.steps, count: 1 })).items;
  return split ? { kind: "split", split, matrix } : { kind: "end", matrix };
}
