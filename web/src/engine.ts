// The one door from the interface to the library.
export * from "../../wasm/src/engine/index.js";
