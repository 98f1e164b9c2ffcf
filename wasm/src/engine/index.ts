export { QproError, type ErrorCode } from "../errors.js";
export { createEngine } from "./client.js";
export { type OptionRow, optionTable, type Settings } from "../options.js";
export type * from "../types.js";
export type * from "../runtime/chips.js";
export type * from "../runtime/queries.js";
export type * from "./engine.js";
export type * from "../runtime/inspection.js";
export type * from "../runtime/views.js";
