import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Engine, Page, PageQuery } from "../engine.js";
import { Pager } from "./display.js";
import { useSession, useView, type Loaded } from "./hooks.js";

export interface Paged<Item> extends Loaded<Page<Item>> {
  pager: VNode;
}

/** One page of a list that the engine holds. A new result or new `inputs` go to the first page. */
export function usePaged<Item>(
  name: string,
  size: number,
  load: (engine: Engine, query: PageQuery) => Promise<Page<Item>>,
  inputs: unknown[],
): Paged<Item> {
  const list = useMemo(() => ({}), [useSession().result, ...inputs]);
  const [place, setPlace] = useState({ list, start: 0 });
  const start = place.list === list ? place.start : 0;
  const loaded = useView((engine) => load(engine, { start, count: size }), [list, start]);
  const pager = (
    <Pager
      of={name}
      start={start}
      size={size}
      total={loaded.data?.total ?? 0}
      onChange={(next) => setPlace({ list, start: next })}
    />
  );
  return { ...loaded, pager };
}
