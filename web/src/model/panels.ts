import { parseChoice } from "./settings.js";

/** The panels that a widget can show, by the names in its `panels` attribute. */
export const panelTitles = {
  summary: "Summary",
  settings: "Settings",
  fixings: "Fixings",
  matrix: "Matrix",
  download: "Downloads",
  pictures: "Pictures",
  steps: "Step through",
  sensitivity: "Sensitivity",
  solve: "Solve",
  expand: "The way back",
} as const;

export type Panel = keyof typeof panelTitles;

export const allPanels = Object.keys(panelTitles) as readonly Panel[];

/** Names separated by spaces or commas. None stands for all. */
export function parsePanels(text: string | null): readonly Panel[] {
  const names = text?.split(/[\s,]+/).filter(Boolean) ?? [];
  return names.length > 0 ? names.map((name) => parseChoice("panels", name, allPanels)) : allPanels;
}
