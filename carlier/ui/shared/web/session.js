// Keeps the student's place and entries in the browser, and gives them back to Python when a
// reload or a restart has made it forget them. ../browser_state.py is the other side.

import { all } from "player/dom.js";
import { readStored, writeStored } from "player/storage.js";

/** @import { RunSpec } from "protocol" */
/** @import { Component } from "app/component.js" */
/** @typedef {{ run_id: string, revision: number, source: RunSpec, at: string }} Place */
/** @typedef {{ fields: Record<string, unknown>, recent: string[] }} Entries */

const LONGEST_TEXT = 200_000; // as in Python; a longer one could fill the storage
const WRITE_MS = 150; // browsers limit how often an address may change
const TELL_MS = 120; // after a change, so that its frame is made before the page is run again

/** @type {Place | undefined} */
let place;
/** @type {Entries} */
let entries = readStored("entries", { fields: {}, recent: [] });
/** @type {Component<unknown>["setStateValue"] | undefined} */
let tellPython;
let positionInPython = "";
let addressTimer = 0;

/** Before Streamlit starts: if this tab has been here before, have Python ask what it holds. */
export function requestRestore() {
  if (!readStored("source", null)) return;
  const query = new URLSearchParams(latestQuery());
  query.set("restore", "1");
  history.replaceState(history.state, "", `?${query}`);
}

/** The address lags a little behind the student, so a reload may bring an earlier step. */
function latestQuery() {
  const [shown, stored] = [location.search.slice(1), readStored("query", "")];
  const [visit] = performance.getEntriesByType("navigation");
  const isReload = visit instanceof PerformanceNavigationTiming && visit.type === "reload";
  return isReload && stored.split("&at=")[0] === shown.split("&at=")[0] ? stored : shown;
}

/** @param {Component<boolean>} component Its data say whether Python is waiting to be told. */
export function listener({ data: isWaiting, setStateValue }) {
  tellPython = setStateValue;
  if (isWaiting) sendSession();
}

/** @param {Component<{ place: Place, lang: string, offline: string, needs_position: boolean }>} c */
export function placeKeeper({ data }) {
  document.documentElement.lang = data.lang;
  document.documentElement.dataset.offline = data.offline;
  keepPlace(data.place);
  if (data.needs_position) sendPosition();
}

/** @param {Component<Entries>} component */
export function entryKeeper({ data }) {
  entries = data;
  storeEntries();
}

/** Streamlit tells Python of a text only when its field is left, so the fields are read here. */
export function storeEntries() {
  for (const widget of all(document, "[class*=st-key-field-]")) {
    const name = String(widget.className.match(/st-key-field-(\S+)-\w+/)?.[1]);
    const text = widget.querySelector("textarea")?.value;
    const number = widget.querySelector("input")?.valueAsNumber;
    if (text !== undefined) entries.fields[name] = text.length <= LONGEST_TEXT ? text : "";
    else if (Number.isInteger(number)) entries.fields[name] = number;
  }
  writeStored("entries", entries);
}

/**
 * Python chooses the run. Within a run the browser knows the position, and the latest changes.
 * @param {Place} chosen
 */
export function keepPlace(chosen) {
  const own = place?.run_id === chosen.run_id ? place : chosen;
  place = own.revision > chosen.revision ? own : { ...chosen, at: own.at };
  positionInPython = place === own ? positionInPython : chosen.at;
  writeAddress();
  writeStored("source", place.source);
  writeStored("query", queryOf(place));
  return place;
}

/** @param {RunSpec} source @param {string} at The student has picked a node or changed a number. */
export function keepChange(source, at) {
  if (!place) return;
  place = { ...place, revision: place.revision + 1, source, at };
  keepPlace(place);
  positionInPython = "";
  setTimeout(sendPosition, TELL_MS);
}

/** @param {string} at The student has moved there. */
export function keepPosition(at) {
  if (!place) return;
  place.at = at;
  writeStored("query", queryOf(place));
  if (!addressTimer) addressTimer = setTimeout(writeAddress, WRITE_MS);
  if (document.querySelector("[data-testid=stPopoverBody]")) sendPosition(); // a menu shows the step
}

/**
 * Tell Python the position, if it has an old one. That runs the page again, and would overrule a
 * link that was just clicked, so it is done only where the position is needed.
 */
export function sendPosition() {
  if (!place || place.at === positionInPython) return;
  positionInPython = place.at;
  tellPython?.("position", { ...place });
}

/** Tell Python all that it takes to rebuild the session. */
export function sendSession() {
  const { held = "", pairs = false, third = false } = place?.source ?? readStored("source", {});
  const query = place ? queryOf(place) : location.search.slice(1);
  const { run_id = "", revision = 0 } = place ?? {};
  tellPython?.("session", { run_id, revision, query, held, pairs, third, ...entries });
}

/** It is replaced, not pushed, so that Back goes to the last page and not the last step. */
export function writeAddress() {
  addressTimer = 0;
  if (place && location.search !== `?${queryOf(place)}`) {
    history.replaceState(history.state, "", `?${queryOf(place)}`);
  }
}

/** @param {Place} _ */
function queryOf({ source, at }) {
  return `${source.link}&at=${at}`;
}
