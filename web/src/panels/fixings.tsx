import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Fixing } from "../engine.js";
import { count, decimal } from "../model/text.js";
import { InlineMark } from "../pictures/marks.js";
import { SearchField } from "../ui/controls.js";
import { Card, ErrorNotice, Label } from "../ui/display.js";
import { useSession } from "../ui/hooks.js";
import { usePaged } from "../ui/paging.js";

interface FixingsProps {
  /** Given where the steps are on show too. */
  onShowStep?: (index: number) => void;
}

function FixingRow({ fixing, onShowStep }: FixingsProps & { fixing: Fixing }): VNode {
  const step = `Step ${count(fixing.step + 1)}`;
  return (
    <tr>
      <th scope="row">
        <InlineMark fate={fixing.fate} />
        <span class="unseen">{fixing.fate} </span>
        <Label text={fixing.label} />
      </th>
      <td class="value">
        {decimal(fixing.value)}
        {fixing.settled !== null && fixing.settled !== fixing.value && (
          <span class="hint"> = {decimal(fixing.settled)}</span>
        )}
      </td>
      <td class="prose">
        <strong>{fixing.title}.</strong> {fixing.reason}{" "}
        {onShowStep && (
          <button type="button" class="link" onClick={() => onShowStep(fixing.step)}>
            {step}
          </button>
        )}
      </td>
    </tr>
  );
}

export function FixingsPanel({ onShowStep }: FixingsProps): VNode {
  const { summary } = useSession().result;
  const [search, setSearch] = useState("");
  const { data, error, pager } = usePaged(
    "fixings",
    8,
    (engine, page) => engine.fixings({ ...page, search }),
    [search],
  );
  const any = summary.steps > 0;
  return (
    <Card
      title="Fixings"
      tools={any && <SearchField label="Search the fixings" value={search} onInput={setSearch} />}
    >
      <ErrorNotice error={error} />
      {data?.total === 0 && (
        <p class="empty">{any ? "No removed variable matches." : "No variable was removed."}</p>
      )}
      {data && data.total > 0 && (
        <table class="list">
          <thead>
            <tr>
              <th scope="col">Variable</th>
              <th scope="col">Value</th>
              <th scope="col">Reason</th>
            </tr>
          </thead>
          <tbody>
            {data.items.map((fixing) => (
              <FixingRow key={fixing.variable} fixing={fixing} onShowStep={onShowStep} />
            ))}
          </tbody>
        </table>
      )}
      {pager}
    </Card>
  );
}
