import { QproError } from "../errors.js";
import type { View } from "../runtime/queries.js";
import { startBackend } from "./backends.js";
import { Channel, type Watch } from "./channel.js";
import type { ChipRequest } from "./chips.js";
import type { Control, Engine } from "./engine.js";
import type {
  Catalog,
  Expanded,
  Generated,
  Output,
  SavedReport,
  Solved,
  Summary,
} from "../runtime/views.js";

/** Nothing starts until the first call. */
export function createEngine(): Engine {
  const channel = new Channel(startBackend);
  let unfinishedRun: AbortController | undefined;

  const view = (method: View) => (query: object) =>
    channel.ask(() => ({ method, query })) as Promise<never>;
  const onChip = (request: ChipRequest, control?: Control) =>
    channel.ask(() => request, watching(control)) as Promise<never>;

  return {
    catalog: () => channel.send({ method: "catalog" }) as Promise<Catalog>,

    async run(source, options, control = {}) {
      unfinishedRun?.abort();
      const own = (unfinishedRun = new AbortController());
      const abort = (): void => own.abort();
      if (control.signal?.aborted) abort();
      control.signal?.addEventListener("abort", abort);
      try {
        const watch = { ...watching(control), signal: own.signal };
        return (await channel.run({ source, options: { ...options } }, watch)) as Summary;
      } finally {
        control.signal?.removeEventListener("abort", abort);
      }
    },

    fixings: view("fixings"),
    fixing: view("fixing"),
    matrix: view("matrix"),
    entries: view("entries"),
    heatMap: view("heatMap"),
    histogram: view("histogram"),
    graph: view("graph"),
    step: view("step"),
    splits: view("splits"),
    sensitivity: view("sensitivity"),

    inspect: (control) =>
      channel.ask(() => ({ method: "inspect" }), watching(control)) as Promise<never>,
    constraints: view("constraints"),
    blocks: view("blocks"),
    model: () => channel.ask(() => ({ method: "model" })) as Promise<Output>,

    write: (query, control) =>
      channel.ask(() => ({ method: "write", query }), watching(control)) as Promise<Output>,
    report: (control) =>
      channel.ask(() => ({ method: "report" }), watching(control)) as Promise<Output>,
    edit: (query) => channel.ask(() => ({ method: "edit", query })) as Promise<string>,
    expand: (solution, order) =>
      channel.ask(() => ({ method: "expand", solution, order })) as Promise<Expanded>,
    savedReport: (report) =>
      channel.send({ method: "savedReport", report }) as Promise<SavedReport>,
    expandSaved: (report, solution, order) =>
      channel.send({ method: "expand", report, solution, order }) as Promise<Expanded>,
    solve: (query, control) => solve(channel, query, control),
    generate: (query, control) =>
      channel.send({ method: "generate", query }, watching(control)) as Promise<Generated>,

    embed: (choice, control) => onChip({ method: "chip", choice, want: "embedding" }, control),
    qubitsUnreduced: (choice, control) =>
      onChip({ method: "chip", choice, want: "qubitsUnreduced" }, control),
    chipFile: (choice, file, format) =>
      onChip({ method: "chip", choice, want: "file", file, format }),

    release: () => channel.release(),
  };
}

function watching({ onProgress, signal }: Control = {}): Watch {
  return {
    signal,
    onNews(news) {
      if ("progress" in news) onProgress?.(news.progress);
    },
  };
}

/** A busy worker hears no message, so it sends each better solution, and a stop takes the last. */
async function solve(
  channel: Channel,
  query: Parameters<Engine["solve"]>[0],
  { onProgress, signal }: Control = {},
): Promise<Solved> {
  let best: Solved | undefined;
  const onNews: Watch["onNews"] = (news) => {
    if ("best" in news) best = news.best;
    else onProgress?.(news.progress);
  };
  try {
    return (await channel.ask(
      ({ options }) => ({ method: "solve", query: { ...query, level: options.level } }),
      { signal, onNews },
    )) as Solved;
  } catch (error) {
    if (best && error instanceof QproError && error.code === "cancelled") return best;
    throw error;
  }
}
