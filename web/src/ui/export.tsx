// Downloads and the clipboard.

import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { QproError } from "../engine.js";
import { Button } from "./controls.js";
import { ErrorNotice, Wide } from "./display.js";
import { useTask } from "./hooks.js";

export function save(content: Blob, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** For plain HTTP and for iframes, where the clipboard API is missing or refuses. */
function copyByCommand(text: string): boolean {
  let copied = false;
  const onCopy = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    copied = true;
  };
  document.addEventListener("copy", onCopy);
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing else works there
  document.execCommand("copy");
  document.removeEventListener("copy", onCopy);
  return copied;
}

async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    if (copyByCommand(text)) return;
    throw new QproError("environment", "The browser refused to copy. Download or select the text.");
  }
}

interface CopyProps {
  /** What is copied, such as "the report". */
  what: string;
  text: () => string | Promise<string>;
}

export function CopyButton({ what, text }: CopyProps): VNode {
  const task = useTask<unknown>();
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), 1500);
    return () => clearTimeout(timer);
  }, [copied]);

  async function run() {
    await copy(await text());
    setCopied(true);
  }

  return (
    <>
      <Button
        icon={copied ? "check" : "copy"}
        label={`Copy ${what}`}
        onClick={() => task.start(run)}
      >
        {copied ? "Copied" : "Copy"}
      </Button>
      <span class="unseen" role="status">
        {copied && `Copied ${what}`}
      </span>
      <ErrorNotice error={task.error} />
    </>
  );
}

interface ExportProps {
  what: string;
  fileName: string;
  content: () => Blob | Promise<Blob>;
  primary?: boolean;
}

/** A Download button and a Copy button for one file. */
export function ExportButtons({ what, fileName, content, primary }: ExportProps): VNode {
  const task = useTask<unknown>();
  return (
    <div class="row">
      <Button
        icon="download"
        kind={primary ? "primary" : undefined}
        label={`Download ${what}`}
        disabled={task.progress !== undefined}
        onClick={() => task.start(async () => save(await content(), fileName))}
      >
        Download
      </Button>
      <CopyButton what={what} text={async () => (await content()).text()} />
      <ErrorNotice error={task.error} />
    </div>
  );
}

/** Text to take away, such as a command line. */
export function CodeBlock(props: { what: string; text: string; oneLine?: boolean }): VNode {
  return (
    <div class={`code-block ${props.oneLine ? "one-line" : ""}`}>
      <Wide label={`Text of ${props.what}`}>
        <pre>{props.text}</pre>
      </Wide>
      <CopyButton what={props.what} text={() => props.text} />
    </div>
  );
}
