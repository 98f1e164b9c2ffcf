import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Engine, Progress, QproError } from "../engine.js";
import { asQproError, type Job, type Result } from "../model/job.js";

interface State {
  /** While a rerun is under way, this is still the result before it. */
  result?: Result;
  error?: QproError;
  /** Present while a run is under way. */
  progress?: Progress;
}

export interface Run extends State {
  cancel: () => void;
}

/** Keeps the engine's result in step with `job`. */
export function useRun(engine: Engine, job: Job): Run {
  const [state, setState] = useState<State>({});
  const running = useRef<AbortController | null>(null);

  useLayoutEffect(() => {
    const controller = (running.current = new AbortController());
    let current = true;
    const update = (next: (state: State) => State) => {
      if (current) setState(next);
    };
    const onProgress = (progress: Progress) => update(({ result }) => ({ result, progress }));

    onProgress({ stage: "reading", fraction: 0 });
    engine.run(job.input.content, job.settings, { signal: controller.signal, onProgress }).then(
      (summary) =>
        update(() => ({ result: { input: job.input, settings: job.settings, summary } })),
      (error: unknown) => update(() => ({ error: asQproError(error) })),
    );
    return () => {
      current = false;
      controller.abort();
    };
  }, [engine, job]);

  return { ...state, cancel: () => running.current?.abort() };
}
