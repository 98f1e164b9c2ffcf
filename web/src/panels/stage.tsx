import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Stage, Summary } from "../engine.js";
import { Segments } from "../ui/controls.js";
import { useSession } from "../ui/hooks.js";

/** The problem that goes to a solver. */
export function outputStage(summary: Summary): Stage {
  return summary.capped ? "capped" : "reduced";
}

export function sizeAt(summary: Summary, stage: Stage): number {
  return summary[stage]?.variables ?? 0;
}

/** A choice among the problems that exist, and its control. It follows the output until used. */
export function useStage(label: string): [Stage, VNode] {
  const { summary } = useSession().result;
  const [chosen, choose] = useState<Stage>();
  const stage = chosen && summary[chosen] ? chosen : outputStage(summary);
  const options = [
    ["original", "Original"],
    ["reduced", "Reduced"],
    ["capped", "Capped"],
  ] as const;
  return [
    stage,
    <Segments
      label={label}
      hideLabel
      value={stage}
      options={options.filter(([each]) => summary[each])}
      onChange={choose}
    />,
  ];
}
