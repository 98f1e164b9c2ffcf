// Types that the public API and the page's engine share.

/** An exact number as a plain decimal, such as "-12.5". `Number(value)` may round it. */
export type Decimal = string;

/** A file's content. Bytes may be gzip-compressed. */
export type Source = string | Uint8Array | ArrayBuffer | Blob;

export type Sense = "max" | "min";
export type Level = "none" | "paper" | "standard" | "deep";
export type Topology = "chimera" | "pegasus" | "zephyr";

export interface ReadOptions {
  /** The input's format, as for `--format`. Recognised by content if absent. */
  format?: string;
  sense?: Sense;
  /** Each off-diagonal entry stands for both (i, j) and (j, i). */
  symmetric?: boolean;
  /** Which of a file's several problems, from 1. */
  problem?: number;
  /** Settles numbers such as "1,234". */
  decimal?: "point" | "comma";
}

export interface LevelOptions {
  /** "standard" if absent. */
  level?: Level;
  /** Techniques added to the level's. */
  enable?: string[];
  /** Techniques taken from the level's. */
  disable?: string[];
  /** The deep techniques' budget, in millions of counted operations. */
  effort?: number;
}

export interface PreprocessOptions extends ReadOptions, LevelOptions {
  keepAllOptima?: boolean;
  /** The degree cap, at least 3. Give this or `topology`. */
  maxDegree?: number;
  topology?: Topology;
}

export interface Progress {
  /** A few words for people, such as "reading" or "probing". */
  stage: string;
  /** The share of the stage that is done, from 0 to 1; 0 where that is not known. */
  fraction: number;
  /** While solving, the best objective so far. */
  objective?: Decimal;
}

/** How a file was read. */
export interface Reading {
  format: string;
  sense: Sense;
  senseAssumed: boolean;
  /** Spin variables take -1 and 1. Coefficients are always those of the 0/1 form. */
  domain: "binary" | "spin";
  /** One line: the format, the sense, and how off-diagonal entries count. */
  description: string;
  /** Further assumptions and warnings. */
  notes: string[];
  /** Null when the numbers are exact. Else it bounds the error of any objective value. */
  roundingError: Decimal | null;
}

export interface ProblemSize {
  variables: number;
  edges: number;
  offset: Decimal;
}

/** The generator's six factors, in the order of the paper's table 1. */
export interface Factors {
  bound: number;
  linearMultiplier: number;
  quadraticMultiplier: number;
  quadraticOutlierPercent: number;
  linearOutlierPercent: number;
  linearPercent: number;
}

export interface GenerateOptions {
  /** "P1" (if absent) to "P6". `variables` and `edges` override it. */
  size?: string;
  variables?: number;
  edges?: number;
  /** From 1 (if absent) to 16. `factors` override it. */
  design?: number;
  factors?: Partial<Factors>;
  seed?: number;
}

export interface SolveOptions {
  /** How far to reduce first. */
  level?: Level;
  /** In seconds. Runs with a time limit may differ from each other. */
  timeLimit?: number;
  /** In millions of counted operations. With neither limit, it follows the problem's size. */
  workLimit?: number;
  seed?: number;
}

/** What `verify` checked. */
export interface Verification {
  steps: number;
  exclusivePairs: number;
  couplings: number;
  bound: boolean;
}

/** Margins of the paper's rules, in the 0/1 form. docs/sensitivity.md gives their conditions. */
export interface Margins {
  /** In the order of the steps. Rule 3 fixes two variables. */
  fixed: { rule: string; labels: string[]; value: number; margin: Decimal }[];
  /** Rule 4: some optimum does not set both to 1. */
  pairs: { labels: [string, string]; margin: Decimal }[];
  /** How far the diagonal must move for rule 1 to fix the variable to 1, or rule 2 to 0. */
  free: { label: string; toOne: Decimal; toZero: Decimal }[];
}
