import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Solved } from "../engine.js";
import { stemOf } from "../model/job.js";
import { decimal, rounded } from "../model/text.js";
import { Button, Checkbox, CountField, Select } from "../ui/controls.js";
import { Card, ErrorNotice, Stat, Working } from "../ui/display.js";
import { ExportButtons } from "../ui/export.js";
import { useSession, useTask } from "../ui/hooks.js";
import { Num } from "../ui/number.js";
import { Assignment } from "./assignment.js";
import { Item } from "./download.js";

const timeLimits = [
  ["1", "1 second"],
  ["5", "5 seconds"],
  ["30", "30 seconds"],
  ["300", "5 minutes"],
] as const;

function Outcome({ solved }: { solved: Solved }): VNode {
  const { name } = useSession().result.input;
  const { report } = solved;
  return (
    <>
      <dl class="stats" aria-label="Solution">
        <Stat name="Objective" note={solved.optimal ? "proved optimal" : "best found, not proved"}>
          <Num value={solved.objective} />
        </Stat>
        <Stat name="Bound" term="bound" note="no assignment is better">
          <Num value={solved.bound} />
        </Stat>
        <Stat name="Gap" term="gap" note="from objective to bound">
          {solved.gap.toLocaleString("en-US", { style: "percent", maximumSignificantDigits: 2 })}
        </Stat>
      </dl>
      <Assignment solution={solved} of={name} />
      {report && (
        <Item
          title="Proof"
          text="A report from which qpro verify checks the objective and the bound."
        >
          <ExportButtons
            what="the proof"
            fileName={`${stemOf(name)}-proof.json`}
            content={() => new Blob([report.bytes])}
          />
        </Item>
      )}
    </>
  );
}

export function SolvePanel(): VNode {
  const { engine, result } = useSession();
  const [timeLimit, setTimeLimit] = useState<string>("1");
  const [seed, setSeed] = useState(1);
  const [report, setReport] = useState(false);
  const task = useTask<Solved>([result]);
  const solve = () =>
    task.start((control) => engine.solve({ timeLimit: Number(timeLimit), seed, report }, control));
  const best = task.progress?.objective;
  return (
    <Card title="Solve what is left">
      <p class="hint">
        Small or narrow components are solved exactly, and the rest by tabu search with path
        relinking. The answer is mapped back and evaluated on the original problem.
      </p>
      <div class="row fields">
        <Select label="Time limit" value={timeLimit} options={timeLimits} onChange={setTimeLimit} />
        <CountField label="Seed" least={0} value={seed} onChange={setSeed} />
        <Button kind="primary" icon="play" disabled={task.progress !== undefined} onClick={solve}>
          Solve
        </Button>
      </div>
      <Checkbox checked={report} onChange={setReport}>
        Keep the proof, unless the run is stopped
      </Checkbox>
      {task.progress && (
        <Working
          progress={task.progress}
          detail={best && `best so far ${rounded(best) ?? decimal(best)}`}
          action="Stop"
          onStop={task.stop}
        />
      )}
      <ErrorNotice error={task.error} />
      {task.data && <Outcome solved={task.data} />}
    </Card>
  );
}
