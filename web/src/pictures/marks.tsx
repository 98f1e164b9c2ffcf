// Each fate has a shape as well as a colour, and keeps both everywhere.

import type { VNode } from "preact";
import type { Fate } from "../engine.js";

export const fateNames: Record<Fate, string> = {
  kept: "left",
  fixed: "fixed",
  tied: "tied",
  eliminated: "eliminated",
  coupled: "coupled",
  copy: "copy",
};

export const fates = Object.keys(fateNames) as Fate[];

/** Outlines around the origin, each about as large as the unit circle. */
const hexagon = "M1.12 0 .56 .97H-.56L-1.12 0-.56-.97H.56Z";
const outlines: Record<Fate, string> = {
  kept: "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0Z",
  fixed: "M-.9-.9H.9V.9H-.9Z",
  tied: "M0-1.25 1.25 0 0 1.25-1.25 0Z",
  eliminated: "M0-1.35 1.3 .9H-1.3Z",
  coupled: hexagon,
  copy: hexagon,
};

export function Mark(props: { fate: Fate; x: number; y: number; radius: number }): VNode {
  return (
    <path
      class={`mark ${props.fate}`}
      d={outlines[props.fate]}
      transform={`translate(${props.x} ${props.y}) scale(${props.radius})`}
    />
  );
}

/** A mark within a line of text. */
export function InlineMark({ fate }: { fate: Fate }): VNode {
  return (
    <svg class="inline-mark" viewBox="-8 -8 16 16" aria-hidden="true">
      <Mark fate={fate} x={0} y={0} radius={5} />
    </svg>
  );
}
