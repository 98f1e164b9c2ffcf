import type { VNode } from "preact";
import type { StageSummary, Summary } from "../engine.js";
import type { Result } from "../model/job.js";
import { count, decimal, percent, plural } from "../model/text.js";
import { fateNames, InlineMark } from "../pictures/marks.js";
import { Stat } from "../ui/display.js";
import { useSession } from "../ui/hooks.js";
import { Icon } from "../ui/icon.js";

function Change({ from, to }: { from: string; to: string }): VNode {
  return (
    <>
      <span class="from">{from}</span>
      <Icon name="arrow" />
      <span class="unseen"> to </span>
      <span>{to}</span>
    </>
  );
}

function CountChange(props: { name: string; from: number; to: number; note?: string }): VNode {
  const { name, from, to } = props;
  const removed = from === to ? "none removed" : `${percent(from - to, from)} removed`;
  return (
    <Stat name={name} note={props.note ?? removed}>
      <Change from={count(from)} to={count(to)} />
    </Stat>
  );
}

function Numbers({ summary }: { summary: Summary }): VNode {
  const { original, reduced, bound, reading } = summary;
  const side = reading.sense === "max" ? "at most" : "at least";
  return (
    <dl class="stats">
      <CountChange name="Variables" from={original.variables} to={reduced.variables} />
      <CountChange name="Edges" from={original.edges} to={reduced.edges} />
      <Stat name="Offset" note="the reduced constant">
        {decimal(reduced.offset)}
      </Stat>
      <Stat name="Bound" note={bound === null ? "not at this level" : `optimum is ${side} this`}>
        {bound === null ? "–" : decimal(bound)}
      </Stat>
    </dl>
  );
}

function Fates({ summary }: { summary: Summary }): VNode {
  const shown = (["fixed", "tied", "eliminated", "kept"] as const).filter(
    (fate) => summary.fates[fate] > 0,
  );
  return (
    <div class="stack tight">
      <div class="fate-bar" aria-hidden="true">
        {shown.map((fate) => (
          <span key={fate} class={fate} style={{ flexGrow: summary.fates[fate] }} />
        ))}
      </div>
      <ul class="inline-list" aria-label="What became of the variables">
        {shown.map((fate) => (
          <li key={fate}>
            <InlineMark fate={fate} />
            <strong>{count(summary.fates[fate])}</strong> {fateNames[fate]}
          </li>
        ))}
      </ul>
    </div>
  );
}

function Rules({ rules }: { rules: Summary["rules"] }): VNode | null {
  if (rules.length === 0) return null;
  return (
    <ul class="chips" aria-label="Variables removed by each rule">
      {rules.map(({ rule, title, removed }) => (
        <li key={rule}>
          <strong>{count(removed)}</strong> by {title.toLowerCase()}
        </li>
      ))}
    </ul>
  );
}

function Cap({ summary, capped }: { summary: Summary; capped: StageSummary }): VNode | null {
  const { cap, reduced } = summary;
  if (!cap) return null;
  const chip = cap.chip && `${cap.chip.name}’s ${count(cap.chip.qubits)} qubits`;
  return (
    <div class="cap stack tight" role="group" aria-label="Degree cap">
      <dl class="stats small">
        <CountChange
          name={`Variables, cap of ${cap.maxDegree}`}
          from={reduced.variables}
          to={capped.variables}
          note={`${count(cap.split)} split, ${plural(cap.copies, "copy", "copies")} added`}
        />
        <Stat name="Largest degree">
          <Change from={count(reduced.largestDegree)} to={count(capped.largestDegree)} />
        </Stat>
        <Stat name="Largest coefficient">
          <Change from={reduced.largestCoefficient} to={capped.largestCoefficient} />
        </Stat>
      </dl>
      {chip && (
        <p class={cap.chip?.exceeded ? "warning" : "hint"}>
          {cap.chip?.exceeded
            ? `That is more variables than ${chip}.`
            : `That is within ${chip}, which a placement needs but does not guarantee.`}
        </p>
      )}
    </div>
  );
}

function remarksOn({ summary, settings, input }: Result): string[] {
  const { original, reduced } = summary;
  const level = settings.level ?? "standard";
  const removed = original.variables - reduced.variables;
  const remarks: string[] = [];
  if (typeof input.estimatedPercent === "number") {
    remarks.push(
      `The paper’s equation 2 expects its rules to remove ${Math.round(input.estimatedPercent)}% ` +
        `of the variables. Measured at level ${level}: ${percent(removed, original.variables)}.`,
    );
  }
  if (summary.components > 1) {
    remarks.push(`What is left falls into ${count(summary.components)} independent components.`);
  }
  if (summary.budgetSpent) remarks.push("The budget was spent: more effort may remove more.");
  if (removed === 0 && reduced.variables > 0 && (level === "paper" || level === "standard")) {
    remarks.push("Nothing can be removed at this level. A higher one may do better.");
  }
  return remarks;
}

export function SummaryPanel(): VNode {
  const { result } = useSession();
  const { summary } = result;
  const optimum = summary.reading.sense === "max" ? "maximum" : "minimum";
  return (
    <div class="card summary" role="group" aria-label="Summary">
      <Numbers summary={summary} />
      {summary.original.variables > 0 && <Fates summary={summary} />}
      <Rules rules={summary.rules} />
      {summary.reduced.variables === 0 && (
        <p class="solved">
          <Icon name="check" />
          <span>
            Solved outright: the {optimum} is <strong>{decimal(summary.reduced.offset)}</strong>.
          </span>
        </p>
      )}
      {summary.capped && <Cap summary={summary} capped={summary.capped} />}
      {remarksOn(result).map((remark) => (
        <p key={remark} class="hint">
          {remark}
        </p>
      ))}
    </div>
  );
}
