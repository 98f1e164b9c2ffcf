// One spelling for each setting: the widget's attribute, the link's parameter and the command's flag.

import { QproError, type Level, type PreprocessOptions, type Topology } from "../engine.js";

export type Settings = Omit<PreprocessOptions, "enable" | "disable">;

export const levels: readonly Level[] = ["none", "paper", "standard", "deep"];
const topologies: readonly Topology[] = ["chimera", "pegasus", "zephyr"];

const names = {
  format: "format",
  sense: "sense",
  symmetric: "symmetric",
  problem: "problem",
  decimal: "decimal",
  level: "level",
  effort: "effort",
  keepAllOptima: "keep-all-optima",
  maxDegree: "max-degree",
  topology: "topology",
} as const satisfies Record<keyof Settings, string>;

export const settingNames: readonly string[] = Object.values(names);

export function parseChoice<Choice extends string>(
  name: string,
  text: string,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((each) => each === text.trim().toLowerCase());
  if (choice) return choice;
  throw new QproError("usage", `${name} cannot be "${text}". Use one of: ${choices.join(", ")}.`);
}

function parseCount(name: string, text: string, least: number): number {
  if (/^\d{1,9}$/.test(text.trim()) && Number(text) >= least) return Number(text);
  throw new QproError("usage", `${name} cannot be "${text}". Use a whole number from ${least} up.`);
}

/** Present means on, as in HTML. "false" is honoured too, since ignoring it would misread a file. */
function parseSwitch(name: string, text: string): boolean {
  return text === "" || text === name || parseChoice(name, text, ["true", "false"]) === "true";
}

/** Reads attributes or link parameters. `get` gives null for one that is absent. */
export function parseSettings(get: (name: string) => string | null): Settings {
  function read<Value>(name: string, parse: (name: string, text: string) => Value) {
    const text = get(name);
    return text === null ? undefined : parse(name, text);
  }
  const settings: Settings = {
    format: read(names.format, (_, text) => text.trim()),
    sense: read(names.sense, (name, text) => parseChoice(name, text, ["max", "min"] as const)),
    symmetric: read(names.symmetric, parseSwitch),
    problem: read(names.problem, (name, text) => parseCount(name, text, 1)),
    decimal: read(names.decimal, (name, text) =>
      parseChoice(name, text, ["point", "comma"] as const),
    ),
    level: read(names.level, (name, text) => parseChoice(name, text, levels)),
    effort: read(names.effort, (name, text) => parseCount(name, text, 1)),
    keepAllOptima: read(names.keepAllOptima, parseSwitch),
    maxDegree: read(names.maxDegree, (name, text) => parseCount(name, text, 3)),
    topology: read(names.topology, (name, text) => parseChoice(name, text, topologies)),
  };
  return Object.fromEntries(
    Object.entries<unknown>(settings).filter(([, value]) => value !== undefined),
  );
}

/** The settings that are set, by name. A switch that is on has the value "". */
export function spellSettings(settings: Settings): [name: string, value: string][] {
  return (Object.keys(names) as (keyof Settings)[]).flatMap((key): [string, string][] => {
    const value = settings[key];
    if (value === undefined || value === false) return [];
    return [[names[key], value === true ? "" : String(value)]];
  });
}

/** The settings that say how the file is read. Those not set are present, as undefined. */
export function readingOf({ format, sense, symmetric, problem, decimal }: Settings): Settings {
  return { format, sense, symmetric, problem, decimal };
}
