// Plain JavaScript has no compiler to catch a misspelt option, and ignoring one gives a wrong answer.

import { QproError } from "../errors.js";

type Kind = "string" | "number" | "boolean" | "function" | "strings";

export interface Shape {
  readonly [option: string]: Kind | Shape;
}

const reading: Shape = {
  format: "string",
  sense: "string",
  symmetric: "boolean",
  problem: "number",
  decimal: "string",
};

export const shapes = {
  reading,
  convert: { ...reading, to: "string" },
  reduce: {
    ...reading,
    level: "string",
    enable: "strings",
    disable: "strings",
    effort: "number",
    keepAllOptima: "boolean",
    maxDegree: "number",
    topology: "string",
    to: "string",
    onProgress: "function",
  },
  solve: {
    ...reading,
    level: "string",
    timeLimit: "number",
    workLimit: "number",
    seed: "number",
    onProgress: "function",
  },
  generate: {
    size: "string",
    variables: "number",
    edges: "number",
    design: "number",
    factors: {
      bound: "number",
      linearMultiplier: "number",
      quadraticMultiplier: "number",
      quadraticOutlierPercent: "number",
      linearOutlierPercent: "number",
      linearPercent: "number",
    },
    seed: "number",
    to: "string",
  },
} satisfies Record<string, Shape>;

export function checkOptions(options: unknown, shape: Shape, name = "the options"): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new QproError("usage", `${name} must be an object`);
  }
  for (const [key, value] of Object.entries(options as Record<string, unknown>)) {
    const kind = Object.hasOwn(shape, key) ? shape[key] : undefined;
    if (kind === undefined) {
      const known = Object.keys(shape).join(", ");
      throw new QproError("usage", `there is no option ${JSON.stringify(key)}; there are ${known}`);
    }
    if (value === undefined) continue;
    if (typeof kind === "object") checkOptions(value, kind, key);
    else if (!isOfKind(value, kind)) {
      const wanted = kind === "strings" ? "an array of strings" : `a ${kind}`;
      throw new QproError("usage", `${key} must be ${wanted}`);
    }
  }
}

function isOfKind(value: unknown, kind: Kind): boolean {
  if (kind === "number") return Number.isFinite(value);
  if (kind !== "strings") return typeof value === kind;
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}

export function checkIsContent(source: unknown): void {
  const looksLikeFileName = /^[\w./\\:-]{1,250}\.[a-z]{1,6}$/i;
  if (typeof source !== "string" || !looksLikeFileName.test(source)) return;
  throw new QproError(
    "usage",
    `"${source}" looks like a file's name; pass its content, such as await readFile("${source}")`,
  );
}
