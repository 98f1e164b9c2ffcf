// The tabs under the summary.

import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Catalog } from "../engine.js";
import { panelTitles, type Panel } from "../model/panels.js";
import { DownloadPanel } from "../panels/download.js";
import { ExpandPanel } from "../panels/expand.js";
import { FixingsPanel } from "../panels/fixings.js";
import { MatrixPanel } from "../panels/matrix.js";
import { PicturesPanel } from "../panels/pictures.js";
import { SensitivityPanel } from "../panels/sensitivity.js";
import { SharePanel } from "../panels/share.js";
import { SolvePanel } from "../panels/solve.js";
import { StepsPanel } from "../panels/steps/steps.js";
import { Tabs } from "../ui/tabs.js";

export type Tab = "result" | "pictures" | "steps" | "sensitivity" | "solve" | "expand" | "share";

const tabTitles: Record<Tab, string> = { ...panelTitles, result: "Result", share: "Share" };

function tabsOf(panels: readonly Panel[]): Tab[] {
  const tabs = panels.flatMap((panel): Tab[] => {
    if (panel === "summary" || panel === "settings") return [];
    return [panel === "fixings" || panel === "matrix" || panel === "download" ? "result" : panel];
  });
  return [...new Set(tabs)];
}

export interface ViewsProps {
  panels: readonly Panel[];
  /** Adds the tab with links and snippets, which only the page itself can write. */
  shareable?: boolean;
  firstTab?: Tab;
}

export function Views(props: ViewsProps & { catalog?: Catalog }): VNode | null {
  const { panels, catalog } = props;
  const tabs: Tab[] = props.shareable ? [...tabsOf(panels), "share"] : tabsOf(panels);
  const [chosen, choose] = useState(props.firstTab);
  const [position, setPosition] = useState(0);
  const [jumps, setJumps] = useState(0);
  const frame = useRef<HTMLDivElement>(null);

  // A jump from a fixing to its step removes the button that had the focus.
  useLayoutEffect(() => {
    if (jumps > 0) frame.current?.querySelector<HTMLElement>("[aria-selected=true]")?.focus();
  }, [jumps]);

  function showStep(index: number) {
    setPosition(index + 1);
    choose("steps");
    setJumps(jumps + 1);
  }

  const tab = chosen && tabs.includes(chosen) ? chosen : tabs[0];
  if (!tab) return null;
  const titled = tabs.map((each) => [each, tabTitles[each]] as const);
  const [fixings, matrix] = [panels.includes("fixings"), panels.includes("matrix")];
  return (
    <div ref={frame}>
      <Tabs label="Views" tabs={titled} selected={tab} onSelect={choose}>
        {tab === "result" && (fixings || matrix) && (
          <div class="columns">
            {fixings && <FixingsPanel onShowStep={tabs.includes("steps") ? showStep : undefined} />}
            {matrix && <MatrixPanel />}
          </div>
        )}
        {tab === "result" && panels.includes("download") && catalog && (
          <DownloadPanel catalog={catalog} />
        )}
        {tab === "pictures" && <PicturesPanel />}
        {tab === "steps" && <StepsPanel position={position} onMove={setPosition} />}
        {tab === "sensitivity" && <SensitivityPanel />}
        {tab === "solve" && <SolvePanel />}
        {tab === "expand" && <ExpandPanel />}
        {tab === "share" && <SharePanel />}
      </Tabs>
    </div>
  );
}
