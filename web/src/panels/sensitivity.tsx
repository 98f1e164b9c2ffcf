import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { SensitivityKind, SensitivityRow } from "../engine.js";
import { decimal, sentence } from "../model/text.js";
import { SearchField, Segments } from "../ui/controls.js";
import { Card, ErrorNotice, Label } from "../ui/display.js";
import { usePaged } from "../ui/paging.js";

type Filter = SensitivityKind | "all";

const filters = [
  ["all", "All"],
  ["fixed", "Fixed"],
  ["pair", "Pairs"],
  ["free", "Free"],
] as const;

const introductions: Record<Filter, string> = {
  all: "A margin is how far the coefficients may move before a rule stops, or starts, holding. It is a safe range, not the widest.",
  fixed:
    "For each variable that rules 1 to 3 fixed: how far its coefficients may move before that rule stops holding.",
  pair: "Rule 4 finds pairs that need not both be 1. The margin is how far a pair is from losing that.",
  free: "For each variable that the rules leave: how far it is from being fixed by rule 1 or 2.",
};

function Row({ row }: { row: SensitivityRow }): VNode {
  return (
    <tr>
      <th scope="row">
        {row.labels.map((label, index) => (
          <span key={label}>
            {index > 0 && ", "}
            <Label text={label} />
          </span>
        ))}{" "}
        <span class="tag">{row.kind}</span>
      </th>
      <td class="value">{decimal(row.margin)}</td>
      <td class="prose">
        <p class="statement">{sentence(row.statement)}</p>
        <p>{sentence(row.condition)}</p>
      </td>
    </tr>
  );
}

export function SensitivityPanel(): VNode {
  const [filter, setFilter] = useState<Filter>("all");
  const [search, setSearch] = useState("");
  const kind = filter === "all" ? undefined : filter;
  const { data, error, pager } = usePaged(
    "margins",
    10,
    (engine, page) => engine.sensitivity({ ...page, search, kind }),
    [search, kind],
  );
  const tools = (
    <div class="row">
      <Segments label="Kind" hideLabel value={filter} options={filters} onChange={setFilter} />
      <SearchField label="Search the margins" value={search} onInput={setSearch} />
    </div>
  );
  return (
    <Card title="Sensitivity" tools={tools}>
      <p class="hint">
        {introductions[filter]} Margins are those of the paper’s rules, at any level.
      </p>
      <ErrorNotice error={error} />
      {data?.total === 0 && <p class="empty">{search ? "Nothing matches." : "There are none."}</p>}
      {data && data.total > 0 && (
        <table class="list">
          <thead>
            <tr>
              <th scope="col">Variables</th>
              <th scope="col">Margin</th>
              <th scope="col">What may move, and on what condition</th>
            </tr>
          </thead>
          <tbody>
            {data.items.map((row, index) => (
              <Row key={index} row={row} />
            ))}
          </tbody>
        </table>
      )}
      {pager}
    </Card>
  );
}
