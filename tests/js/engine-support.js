// The page's engine under Node.js, whose threads stand in for a browser's blob workers.
import { resolveObjectURL } from "node:buffer";
import { join } from "node:path";
import { Worker as Thread } from "node:worker_threads";

import { buildSync } from "esbuild";

import { root } from "./support.js";

const workerScope = `
  const { parentPort } = require("node:worker_threads");
  globalThis.self = { postMessage: (data, { transfer }) => parentPort.postMessage(data, transfer) };
  parentPort.on("message", (data) => self.onmessage({ data }));`;

export class BlobWorker {
  static running = 0;
  #thread;

  constructor(url) {
    BlobWorker.running++;
    void resolveObjectURL(url)
      .text()
      .then((script) => {
        this.#thread = new Thread(workerScope + script, { eval: true });
        this.#thread.on("message", (data) => this.onmessage({ data }));
      });
  }

  postMessage(data) {
    this.#thread.postMessage(data);
  }

  terminate() {
    BlobWorker.running--;
    void this.#thread.terminate();
  }
}

export class ForbiddenWorker {
  constructor() {
    setTimeout(() => this.onerror(new Event("error")));
  }
}

const [bundle] = buildSync({
  entryPoints: [join(root, "wasm/src/engine/index.ts")],
  bundle: true,
  format: "esm",
  write: false,
}).outputFiles;
const { createEngine } = await import(
  `data:text/javascript;base64,${Buffer.from(bundle.contents).toString("base64")}`
);

/** An engine that is released when the test ends. */
export function engineFor(test, Worker = BlobWorker) {
  globalThis.Worker = Worker;
  const engine = createEngine();
  test.after(() => engine.release());
  return engine;
}
