/**
 * - `input`: the problem, report or solution cannot be read, or a check failed.
 * - `usage`: an option is wrong.
 * - `too-large`: the problem needs more than WebAssembly can give; the command can take it.
 * - `cancelled`: the caller stopped the run.
 * - `environment`: this browser or its policy does not allow WebAssembly.
 * - `internal`: a fault in qpro.
 */
export type ErrorCode = "input" | "usage" | "too-large" | "cancelled" | "environment" | "internal";

/** Every failure of qpro. Its message names the cause and what to do. */
export class QproError extends Error {
  override readonly name = "QproError";
  readonly code: ErrorCode;
  /** The line of the input at fault, from 1, or null when the cause has no line. */
  readonly line: number | null;

  constructor(code: ErrorCode, message: string, line: number | null = null) {
    super(message);
    this.code = code;
    this.line = line;
  }
}
