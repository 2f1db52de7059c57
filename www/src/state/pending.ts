// What has been typed but is not in force: how it would be taken in, and why it cannot be.

import { settingOf } from "./catalogue";
import { scriptFault } from "./description";
import { messageOf } from "./notices";
import { applyingAt, changed } from "./scenario";
import { type Place, SCRIPT, type Scenario } from "./store";

/** Leads the key of a value that is the second scheme's own. */
export const VERSUS = "vs.";

/** The script that has been typed and not run, if the scene uses a script. */
export function draftAt(at: Place): string | undefined {
  return applyingAt(at).includes(SCRIPT) ? at.pending[SCRIPT] : undefined;
}

/** The scenario with some typed text in force. Throws if it is refused. */
function withTyped({ scenario, versus }: Place, key: string, text: string): Scenario {
  if (key === SCRIPT && !text.trim()) throw new Error("The script is empty.");
  const isSecond = key.startsWith(VERSUS);
  return changed(scenario, isSecond ? { ...versus, [settingIn(key)]: text } : { [key]: text });
}

const settingIn = (key: string) => (key.startsWith(VERSUS) ? key.slice(VERSUS.length) : key);

/** Why the text that is pending under `key` cannot be taken in, if it cannot. */
export function refusalOf(at: Place, key: string): string | undefined {
  const text = at.pending[key];
  try {
    if (text !== undefined) withTyped(at, key, text);
    return undefined;
  } catch (error) {
    const message = messageOf(error);
    return key === SCRIPT ? message : message.replace(`${settingIn(key)}: `, "");
  }
}

/** The place as it would be with its draft run, or as it is if that cannot be. */
export function committed(at: Place): Place {
  const draft = draftAt(at);
  if (draft === undefined || refusalOf(at, SCRIPT)) return at;
  return { ...at, scenario: withTyped(at, SCRIPT, draft) };
}

/** Whether anything on screen is not what runs. */
export const hasPending = (at: Place) =>
  draftAt(at) !== undefined || Object.keys(at.pending).some((key) => key !== SCRIPT);

/** A sentence on each thing that is on screen and cannot be taken in. Empty if there is none. */
export function leftOut(at: Place): string {
  const sentence = ([key, text]: [string, string]) => {
    const refusal = key === SCRIPT && draftAt(at) === undefined ? undefined : refusalOf(at, key);
    if (!refusal) return [];
    if (key !== SCRIPT) {
      const label = settingOf(settingIn(key))?.label ?? key;
      return `${label} “${text}” is left out, as it was refused.`;
    }
    const line = scriptFault(refusal)?.line;
    const why = line ? `has a fault in line ${line}` : text.trim() ? "cannot run" : "is empty";
    return `Your edit of the script is left out, as it ${why}.`;
  };
  return Object.entries(at.pending).flatMap(sentence).join(" ");
}
