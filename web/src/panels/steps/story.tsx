// The words of a frame.

import type { VNode } from "preact";
import type { Split, StepExplanation, Summary } from "../../engine.js";
import { count, decimal, plural, sentence } from "../../model/text.js";
import { InlineMark } from "../../pictures/marks.js";
import { Label } from "../../ui/display.js";
import { useSession } from "../../ui/hooks.js";
import { outputStage, sizeAt } from "../stage.js";
import { stepCount, type Frame } from "./frames.js";

const copiesShown = 8;

function Start({ summary, editable }: { summary: Summary; editable: boolean }): VNode {
  const { original, reading } = summary;
  const steps = stepCount(summary);
  return (
    <>
      <p class="eyebrow">The start</p>
      <h3>
        {reading.sense === "max" ? "Maximise" : "Minimise"} over{" "}
        {plural(original.variables, "variable")}
      </h3>
      <p>
        Setting a variable to 1 adds its diagonal entry to the objective. Setting two to 1 also adds
        the entry that they share.
      </p>
      <p>
        {steps > 0
          ? `Go forward to follow ${plural(steps, "step")}.`
          : "No step applies with these settings."}{" "}
        {editable && "Edit any entry, and the result follows."}
      </p>
    </>
  );
}

function Step({ step }: { step: StepExplanation }): VNode {
  return (
    <>
      <p class="eyebrow">{step.title}</p>
      <h3>{step.outcome}</h3>
      <p>{step.reason}</p>
      <div class="formula">
        <p class="condition">{step.condition}</p>
        <p class="inequality">{step.inequality}</p>
      </div>
      <p>{step.effect}</p>
      <p class="hint">
        Offset {decimal(step.offsetAfter)}, {plural(step.variablesLeft, "variable")} left
      </p>
    </>
  );
}

function Copies({ split }: { split: Split }): VNode {
  const hidden = split.copies.total - copiesShown;
  return (
    <>
      <p class="eyebrow">Degree cap</p>
      <h3>
        Split <Label text={split.label} /> into {count(split.copies.total)}
      </h3>
      <p>{sentence(split.reason)}</p>
      <ul class="copies">
        {split.copies.items.slice(0, copiesShown).map(({ variable, label, coupling, edges }) => (
          <li key={variable}>
            <InlineMark fate={coupling ? "copy" : "coupled"} />
            <strong>
              <Label text={label} />
            </strong>{" "}
            {coupling ? "takes" : "keeps"}{" "}
            {edges.length === 0 ? "no edge" : `the ${edges.length === 1 ? "edge" : "edges"} to `}
            {edges.map((edge, index) => (
              <span key={edge.neighbor}>
                {index > 0 && ", "}
                <Label text={edge.label} />
              </span>
            ))}
            {coupling && (
              <span class="hint">
                {" "}
                · coupled to <Label text={coupling.parentLabel} /> with M ={" "}
                {decimal(coupling.penalty)}
              </span>
            )}
          </li>
        ))}
      </ul>
      {hidden > 0 && (
        <p class="hint">The report lists the other {plural(hidden, "copy", "copies")}.</p>
      )}
    </>
  );
}

function End({ summary }: { summary: Summary }): VNode {
  const size = sizeAt(summary, outputStage(summary));
  const offset = decimal(summary.reduced.offset);
  return (
    <>
      <p class="eyebrow">The end</p>
      <h3>
        {size === 0 ? `The optimum is ${offset}` : `${plural(size, "variable")} for the solver`}
      </h3>
      <p>
        {size === 0
          ? "Every variable is decided, so the offset is all that is left of the objective."
          : `With its offset of ${offset}, this problem has the same optimum as the original. ` +
            "Undoing the steps turns any of its solutions into one of the original."}
      </p>
    </>
  );
}

export function Story({ frame }: { frame: Frame }): VNode {
  const { summary } = useSession().result;
  return (
    <div class="story stack tight" aria-live="polite">
      {frame.kind === "start" && <Start summary={summary} editable={frame.matrix !== undefined} />}
      {frame.kind === "step" && <Step step={frame.step} />}
      {frame.kind === "split" && <Copies split={frame.split} />}
      {frame.kind === "end" && <End summary={summary} />}
    </div>
  );
}
