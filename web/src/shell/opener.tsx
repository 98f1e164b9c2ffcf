// The three ways to bring a problem.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Engine } from "../engine.js";
import { fileJob, textJob, type Job } from "../model/job.js";
import { Button, FileButton, TextArea } from "../ui/controls.js";
import { useDrop } from "../ui/drop.js";
import { Icon } from "../ui/icon.js";
import { Tabs } from "../ui/tabs.js";
import { Generator } from "./generator.js";

interface OpenerProps {
  engine: Engine;
  onOpen: (job: Job) => void;
}

const ways = [
  ["file", "Open a file"],
  ["paste", "Paste"],
  ["generate", "Generate"],
] as const;

export function Opener({ engine, onOpen }: OpenerProps): VNode {
  const [way, setWay] = useState<(typeof ways)[number][0]>("file");
  const [text, setText] = useState("");
  const openFile = (file: File) => onOpen(fileJob(file));
  const drop = useDrop(openFile);
  return (
    <div class={`card opener ${drop.hovering ? "hovering" : ""}`} {...drop.handlers}>
      <Tabs label="Ways to bring a problem" tabs={ways} selected={way} onSelect={setWay}>
        {way === "file" && (
          <div class="drop-target">
            <Icon name="upload" />
            <strong>Drop a Q file here</strong>
            <FileButton kind="primary" onFile={openFile}>
              Choose a file
            </FileButton>
            <p class="hint">
              Row-column-value, qbsolv, dimod, CSV, Matrix Market, LP, QPLIB and more
            </p>
          </div>
        )}
        {way === "paste" && (
          <>
            <TextArea
              label="Lines of “row column value”, a table from a spreadsheet, or a Python dict"
              placeholder={"1 1 5\n1 2 -3\n2 2 2"}
              rows={7}
              value={text}
              onInput={setText}
            />
            <div class="row">
              <Button
                kind="primary"
                disabled={text.trim() === ""}
                onClick={() => onOpen(textJob("pasted.txt", text))}
              >
                Reduce
              </Button>
            </div>
          </>
        )}
        {way === "generate" && <Generator engine={engine} onOpen={onOpen} />}
      </Tabs>
    </div>
  );
}
