// A tick belongs to the code that earned it: an editor's own, and what that used from above.
import { edited, read } from "./store.js";

/**
 * The name of an editor that no longer holds the text that a run used, if there is one.
 * @param {string} chapter
 * @param {Pass["uses"]} uses
 */
export const changedAmong = (chapter, uses) =>
  Object.keys(uses).find((name) => (edited(chapter, name) ?? null) !== uses[name]);

/**
 * The checks that an editor's present code has passed. If its last pass no longer counts, `changed`
 * names the editor whose text is the cause: this one, or an earlier one.
 * @param {string} chapter
 * @param {string} name
 * @returns {{ passed: string[], changed?: string }}
 */
export function ticksOf(chapter, name) {
  const { code, start, pass } = read(chapter, name);
  if (!pass || code === start) return { passed: [] };
  const changed = pass.code === code ? changedAmong(chapter, pass.uses) : name;
  return { passed: changed ? [] : pass.checks, changed };
}
