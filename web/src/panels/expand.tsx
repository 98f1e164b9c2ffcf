import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Expanded, Source } from "../engine.js";
import { count, decimal, plural } from "../model/text.js";
import { Button, FileButton, TextArea } from "../ui/controls.js";
import { Card, ErrorNotice, Stat } from "../ui/display.js";
import { useDrop } from "../ui/drop.js";
import { useSession, useTask } from "../ui/hooks.js";
import { Assignment } from "./assignment.js";
import { outputStage, sizeAt } from "./stage.js";

function Outcome({ expanded, capped }: { expanded: Expanded; capped: boolean }): VNode {
  return (
    <>
      <dl class="stats" aria-label="Solution">
        <Stat name="Objective" note="of the original problem">
          {decimal(expanded.objective)}
        </Stat>
        {capped && (
          <Stat
            name="Broken couplings"
            note={expanded.brokenCouplings > 0 ? "repaired" : undefined}
          >
            {count(expanded.brokenCouplings)}
          </Stat>
        )}
        {expanded.samples > 1 && (
          <Stat name="Best sample" note={`of ${count(expanded.samples)}`}>
            {count(expanded.sample + 1)}
          </Stat>
        )}
      </dl>
      <Assignment solution={expanded} />
    </>
  );
}

export function ExpandPanel(): VNode {
  const { engine, result } = useSession();
  const [text, setText] = useState("");
  const task = useTask<Expanded>([result]);
  const expand = (solution: Source) => task.start(() => engine.expand(solution));
  const drop = useDrop(expand);
  const stage = outputStage(result.summary);
  const size = sizeAt(result.summary, stage);
  return (
    <Card title="The way back">
      <p class="hint">
        {size === 0
          ? "No variable is left, so the empty solution maps back to an optimum."
          : "Paste what your solver returned: a bit string, a list, “label value” lines or spins. Of several samples, the best is shown."}
      </p>
      {size > 0 && (
        <div class={drop.hovering ? "hovering" : ""} {...drop.handlers}>
          <TextArea
            label={`A solution of the ${stage} problem (${plural(size, "value")})`}
            placeholder={"1 0 0 1 1 0 1 0".slice(0, 2 * size - 1) + (size > 8 ? " …" : "")}
            rows={3}
            value={text}
            onInput={setText}
          />
        </div>
      )}
      <div class="row">
        <Button kind="primary" icon="undo" onClick={() => expand(size > 0 ? text : "")}>
          Map back
        </Button>
        {size > 0 && (
          <FileButton icon="upload" onFile={expand}>
            Open a solution
          </FileButton>
        )}
      </div>
      <ErrorNotice error={task.error} />
      {task.data && <Outcome expanded={task.data} capped={stage === "capped"} />}
    </Card>
  );
}
