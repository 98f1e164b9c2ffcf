import type { VNode } from "preact";
import type { Catalog, Reading, Topology } from "../engine.js";
import { namingControls } from "../model/controls-for-flags.js";
import { levels, type Settings } from "../model/settings.js";
import { sentence } from "../model/text.js";
import { Checkbox, CountField, Segments, Select } from "../ui/controls.js";
import { Notes } from "../ui/display.js";

interface ControlProps {
  settings: Settings;
  update: (change: Settings) => void;
}

const defaultEffort = 1000;

function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

function CapControls({ settings, update, catalog }: ControlProps & { catalog?: Catalog }): VNode {
  const chips = (catalog?.topologies ?? []).map(
    ({ name, maxDegree }) => [name, `${capitalized(name)} (${maxDegree})`] as const,
  );
  return (
    <>
      <Select
        label="Degree cap"
        value={settings.topology ?? (settings.maxDegree ? "custom" : "")}
        options={[["", "None"], ...chips, ["custom", "A number…"]]}
        onChange={(choice) =>
          update({
            maxDegree: choice === "custom" ? 3 : undefined,
            topology: choice === "" || choice === "custom" ? undefined : (choice as Topology),
          })
        }
      />
      {settings.maxDegree && (
        <CountField
          label="Largest degree"
          least={3}
          value={settings.maxDegree}
          onChange={(maxDegree) => update({ maxDegree })}
        />
      )}
    </>
  );
}

function MoreControls({ settings, update }: ControlProps): VNode {
  return (
    <div class="settings-grid">
      <div class="span stack tight">
        <Checkbox
          checked={settings.symmetric === true}
          onChange={(on) => update({ symmetric: on || undefined })}
        >
          Off-diagonal entries count twice
        </Checkbox>
        <Checkbox
          checked={settings.keepAllOptima === true}
          onChange={(on) => update({ keepAllOptima: on || undefined })}
        >
          Keep every optimum
        </Checkbox>
      </div>
      <Select
        label="Decimal mark"
        value={settings.decimal ?? ""}
        options={[
          ["", "Automatic"],
          ["point", "Point: 1.5"],
          ["comma", "Comma: 1,5"],
        ]}
        onChange={(mark) => update({ decimal: mark || undefined })}
      />
      <CountField
        label="Problem in the file"
        least={1}
        value={settings.problem}
        onChange={(problem) => update({ problem })}
        onClear={() => update({ problem: undefined })}
      />
      {settings.level === "deep" && (
        <CountField
          label="Effort"
          least={1}
          value={settings.effort ?? defaultEffort}
          onChange={(effort) => update({ effort })}
        />
      )}
    </div>
  );
}

export function ReadingLine({ reading }: { reading: Reading }): VNode {
  return (
    <div class="reading stack tight">
      <p>{sentence(namingControls(reading.description))}</p>
      <Notes notes={reading.notes} />
    </div>
  );
}

interface SettingsProps {
  settings: Settings;
  onChange: (settings: Settings) => void;
  /** Absent while the file is not read. */
  reading?: Reading;
  catalog?: Catalog;
  /** Shows the rarer controls, since one of them may mend an error. */
  expanded: boolean;
}

export function SettingsPanel(props: SettingsProps): VNode {
  const { settings, reading, catalog } = props;
  const update = (change: Settings) => props.onChange({ ...settings, ...change });
  const automatic = (found: string | undefined, chosen: string | undefined) =>
    ["", found && !chosen ? `Auto: ${found}` : "Automatic"] as const;
  return (
    <div class="card settings" role="group" aria-label="Settings">
      {reading && <ReadingLine reading={reading} />}
      <div class="settings-grid">
        <Select
          label="Sense"
          value={settings.sense ?? ""}
          options={[
            automatic(reading?.sense, settings.sense),
            ["max", "Maximise"],
            ["min", "Minimise"],
          ]}
          onChange={(sense) => update({ sense: sense || undefined })}
        />
        <Select
          label="Format"
          value={settings.format ?? ""}
          options={[
            automatic(reading?.format, settings.format),
            ...(catalog?.inputFormats ?? []).map((name) => [name, name] as const),
          ]}
          onChange={(format) => update({ format: format || undefined })}
        />
        <div class="span">
          <Segments
            label="Level"
            value={settings.level ?? "standard"}
            options={levels.map((level) => [level, capitalized(level)] as const)}
            onChange={(level) =>
              update({ level, effort: level === "deep" ? settings.effort : undefined })
            }
          />
        </div>
        <CapControls settings={settings} update={update} catalog={catalog} />
      </div>
      <details open={props.expanded}>
        <summary>More settings</summary>
        <MoreControls settings={settings} update={update} />
      </details>
    </div>
  );
}
