// Answers the engine's requests with one instance of the module.

import { QproError } from "../errors.js";
import { type ByteLimit, bytesOf, concatenate, textOf } from "../runtime/bytes.js";
import type { RawAssignment, RawOutput } from "../runtime/calls.js";
import { throttled } from "../runtime/progress.js";
import { compile, type Session, startSession } from "../runtime/session.js";
import type { Decimal, PreprocessOptions, Reading, SolveOptions, Source } from "../types.js";
import { ChipHost } from "./chips.js";
import type { News, Request } from "./protocol.js";
import type { Output, SavedReport, Solution, Solved, Summary } from "../runtime/views.js";

const listed = 1000;

type Tell = (news: News) => void;

export class Host {
  readonly #module: Promise<WebAssembly.Module>;
  readonly #session: Promise<Session>;
  readonly #limit: ByteLimit;
  #reading: Reading | undefined;
  #chips = new ChipHost();

  constructor(packedBinary: string, limit: ByteLimit) {
    this.#module = compile(packedBinary);
    this.#session = this.#module.then((module) => startSession(module, "keys"));
    this.#session.catch(() => undefined); // Each request reports it.
    this.#limit = limit;
  }

  async answer(request: Request, tell: Tell): Promise<unknown> {
    const session = await this.#session;
    switch (request.method) {
      case "catalog":
        return session.call("catalog", {});
      case "run":
        this.#chips = new ChipHost();
        return this.#run(session, request.source, request.options, tell);
      case "write": {
        const { stage, format } = request.query;
        return outputOf(session.call("write", { stage, to: format }));
      }
      case "report":
        return outputOf(session.call("writeReport", {}));
      case "inspect": {
        const onProgress = throttled((progress) => tell({ progress }));
        return session.call("inspect", { onProgress, listed: 0 });
      }
      case "model":
        return outputOf(session.call("writeModel", {}));
      case "edit":
        return textOf(session.call("edit", request.query).pieces);
      case "savedReport":
        return (await this.#withReport(request.report)).saved;
      case "expand": {
        const { report, solution, order } = request;
        const holder = report === undefined ? session : (await this.#withReport(report)).session;
        const bytes = await bytesOf(solution, this.#limit);
        return withText(holder.call("expandBest", { bytes, listed, order }));
      }
      case "chip": {
        const onProgress = throttled((progress) => tell({ progress }));
        return this.#chips.answer(session, request, this.#limit, onProgress);
      }
      case "solve":
        return solve(session, request.query, tell);
      case "generate": {
        tell({ progress: { stage: "generating", fraction: 0 } });
        const { pieces, estimatedPercent } = session.call("generate", request.query);
        return { bytes: concatenate(pieces), estimatedPercent };
      }
      default:
        return session.call(request.method, request.query as never);
    }
  }

  /** A session of its own, so that the last run stays as it is. */
  async #withReport(report: Source): Promise<{ session: Session; saved: SavedReport }> {
    const session = await startSession(await this.#module, "keys");
    const bytes = await bytesOf(report, this.#limit);
    return { session, saved: session.call("loadReport", { bytes }) };
  }

  async #run(
    session: Session,
    source: Source | undefined,
    options: PreprocessOptions,
    tell: Tell,
  ): Promise<Summary> {
    if (source !== undefined) {
      tell({ progress: { stage: "reading", fraction: 0 } });
      this.#reading = session.call("read", {
        ...options,
        bytes: await bytesOf(source, this.#limit),
      });
    }
    if (!this.#reading) throw new QproError("usage", "no problem has been read yet");
    tell({ progress: { stage: "reducing", fraction: 0 } });
    const onProgress = throttled((progress) => tell({ progress }));
    session.call("preprocess", { ...options, onProgress });
    return { reading: this.#reading, ...session.call("summary", {}) };
  }
}

function solve(session: Session, options: SolveOptions & { report?: boolean }, tell: Tell): Solved {
  let objective: Decimal | undefined;
  const { report, ...solved } = session.call("solve", {
    ...options,
    listed,
    onProgress: throttled((progress) => tell({ progress: { ...progress, objective } })),
    onImprovement(best) {
      objective = best.objective;
      tell({ best: withText(best) });
    },
  });
  return { ...withText(solved), report: report && outputOf(report) };
}

function outputOf({ pieces, notes }: RawOutput): Output {
  return { bytes: concatenate(pieces), notes };
}

function withText<Rest extends { assignment: RawAssignment }>(
  raw: Rest,
): Omit<Rest, "assignment"> & Pick<Solution, "assignment" | "text"> {
  const { pieces, ...assignment } = raw.assignment;
  return { ...raw, assignment, text: textOf(pieces) };
}
