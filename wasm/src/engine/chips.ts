// The engine's calls on chips. Each names the embedding that it is about, so a worker that was
// replaced can find the same one again.

import { type ByteLimit, bytesOf, concatenate } from "../runtime/bytes.js";
import type { ChipChoice, ChipFile, Misfit, Placed } from "../runtime/chips.js";
import type { Session } from "../runtime/session.js";
import type { Progress } from "../types.js";

export type ChipRequest = { method: "chip"; choice: ChipChoice } & (
  | { want: "embedding" }
  | { want: "qubitsUnreduced" }
  | { want: "file"; file: ChipFile; format?: string }
);

/** Remembers which embedding the session holds. Make a new one after each run. */
export class ChipHost {
  #held: { key: string; answer: Placed | Misfit } | undefined;

  async answer(
    session: Session,
    request: ChipRequest,
    limit: ByteLimit,
    onProgress: (progress: Progress) => void,
  ): Promise<unknown> {
    const { target, ...options } = request.choice;
    const query = { ...options, bytes: await bytesOf(target, limit), onProgress };
    if (request.want === "qubitsUnreduced") return session.call("qubitsUnreduced", query);

    const key = JSON.stringify(options) + new TextDecoder("latin1").decode(query.bytes);
    if (this.#held?.key !== key) this.#held = { key, answer: session.call("embed", query) };
    const { answer } = this.#held;
    if (request.want === "file") {
      const { pieces, notes } = session.call("chipFile", {
        file: request.file,
        to: request.format,
      });
      return { bytes: concatenate(pieces), notes };
    }
    return "misfit" in answer ? answer : { ...answer, drawing: session.call("chipDrawing", {}) };
  }
}
