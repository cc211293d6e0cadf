/* global byId, html, walkthrough */

// Puts a live simulator behind the walkthrough. The scenario's text is the only state, and the address holds it.

import { decode, encode } from "./address.js";
import { createControls } from "./controls.js";
import { Engine } from "./engine.js";
import { createInspector } from "./inspector.js";
import { askPrediction, offerLessons } from "./lessons.js";
import { createResults } from "./results.js";

const engine = new Engine();
const results = createResults(cancel);
const lessonPlace = html("div");
const controlsPlace = html("div", {}, html("p.muted", {}, "Loading the simulator…"));
const editor = html("textarea", { rows: 16, spellcheck: "false", "aria-label": "Scenario JSON" });
let controls;

/** The scenario that the controls edit, the address's text for it, and the number of the latest request. */
const latest = { scenario: undefined, address: undefined, request: 0 };

/** The story that came with the page has a larger fleet. It stays until the playground is first used. */
const inUse = new Promise((resolve) => {
  const look = () => (walkthrough.asked().tab === "playground" || "scenario" in walkthrough.asked()) && resolve();
  addEventListener("hashchange", look);
  look();
});

function cancel() {
  latest.request++;
  engine.cancel();
  results.setBusy(false);
  results.showCancelled();
}

function share(text) {
  latest.address = encode(text);
  walkthrough.go({ scenario: latest.address, tab: walkthrough.asked().tab ?? walkthrough.defaultTab(), kdf: undefined });
}

async function showScenario(scenario) {
  if (!controls) {
    const choices = await engine.call("Choices");
    controls ??= choices && createControls(choices, change);
    controlsPlace.replaceChildren(controls?.element ?? "");
  }
  latest.scenario = scenario;
  controls?.show(scenario);
  editor.value = JSON.stringify(scenario, null, 2);
}

/** Promises the walkthrough's data, or undefined after an error or once a later request has taken over. */
async function run(text, { isShared = true } = {}) {
  const request = ++latest.request;
  const ask = async (method, ...values) => {
    const answer = await engine.call(method, ...values);
    if (request === latest.request && answer?.error) {
      results.setBusy(false);
      results.showError(answer.error);
    }
    return request === latest.request && !answer?.error ? answer : undefined;
  };

  performance.mark("asked");
  results.setBusy(true);
  const scenario = await ask("Resolve", text);
  if (!scenario) {
    return undefined;
  }

  // The resolved text has its seed, so the link and every later call give the same keys.
  const resolved = JSON.stringify(scenario);
  await showScenario(scenario);
  if (isShared) {
    share(resolved);
  }

  const outcome = await ask("Run", resolved);
  if (!outcome) {
    return undefined;
  }
  results.showRun(outcome);
  performance.mark("verdict");

  const data = await explain(resolved, ask);
  if (data) {
    results.setBusy(false);
    engine.call("PrepareCurves");
    await inUse;
    tell(resolved, data);
    performance.mark("story");
  }
  return data;
}

/** The story's data with the key that the address names, so that the story never shows another one first. */
async function explain(scenario, ask) {
  const data = await ask("Explain", scenario);
  const chosen = data && walkthrough.chosenIn(data);
  if (!data || chosen.atHand) {
    return data;
  }

  const trace = await ask("Trace", scenario, chosen.i, chosen.j);
  return trace && { ...data, traces: [...data.traces, trace] };
}

function tell(scenario, data) {
  walkthrough.load(data, async (i, j) => {
    const trace = await engine.call("Trace", scenario, i, j);
    return trace?.error ? undefined : trace;
  });
}

function change(edit) {
  lessonPlace.replaceChildren();
  edit(latest.scenario);
  editor.value = JSON.stringify({ ...latest.scenario, expect: undefined }, null, 2);
  run(editor.value);
}

async function runLesson(lesson, scenario) {
  walkthrough.go({ view: undefined, i: lesson.i, j: undefined });

  // A lesson that swaps the KDF first runs without the swap, so that the story marks what it changed.
  const unswapped = lesson.kdf && (await engine.call("Lesson", lesson.scenario, null));
  if (unswapped && !(await run(JSON.stringify(unswapped)))) {
    return false;
  }

  const data = await run(JSON.stringify(scenario));
  if (data) {
    walkthrough.go({ step: data.traces[0].steps[lesson.step - 1].id });
  }
  return data !== undefined;
}

async function startLesson(lesson) {
  const request = ++latest.request;
  walkthrough.go({ tab: "playground" });
  const scenario = await engine.call("Lesson", lesson.scenario, lesson.kdf);
  if (scenario?.error) {
    results.showError(scenario.error);
  } else if (scenario && request === latest.request) {
    await showScenario(scenario);
    results.setBusy(false);
    results.showNote("The controls are set. Make your prediction, and then run it.");
    lessonPlace.replaceChildren(askPrediction(lesson, () => runLesson(lesson, scenario)));
    lessonPlace.querySelector("h2").focus();
  }
}

/** Runs the address's scenario, unless it is the one that was put there last. */
function followAddress() {
  const { scenario } = walkthrough.asked();
  if (scenario === undefined || scenario === latest.address) {
    return;
  }
  latest.address = scenario;
  const text = decode(scenario);
  if (text === undefined) {
    results.setBusy(false);
    results.showError("The scenario in the address is not base64url. Is the link cut short?");
  } else {
    editor.value = text;
    run(text);
  }
}

function runEditor() {
  lessonPlace.replaceChildren();
  run(editor.value);
}

const asJson = html("details", {}, html("summary", {}, "As JSON"), editor, html("button.primary", { click: runEditor }, "Run this JSON"));
byId("story").before(
  html(
    "section.lab",
    { "data-tabs": "playground", "aria-label": "Playground" },
    html("div", {}, lessonPlace, html("h2", {}, "Change something"), controlsPlace, asJson),
    results.element,
  ),
);
byId("glossary").after(createInspector(engine, () => walkthrough.go({ tab: "inspect" })));
document.querySelectorAll("[data-tabs=story]").forEach((part) => (part.dataset.tabs = "story playground"));
walkthrough.defaultTab = () => (walkthrough.asked().scenario === undefined ? "story" : "playground");
walkthrough.addTabs([
  ["playground", "Playground"],
  ["inspect", "Inspect"],
]);
offerLessons(startLesson);
engine.onProgress = results.showProgress;
addEventListener("hashchange", followAddress);

results.setBusy(true);
followAddress();
const choices = await engine.call("Choices");
if (choices?.error) {
  controlsPlace.replaceChildren();
  results.setBusy(false);
  results.showError(choices.error);
} else if (latest.address === undefined && latest.request === 0 && choices) {
  run(choices.start, { isShared: false });
} else if (latest.scenario === undefined) {
  controlsPlace.replaceChildren(html("p.muted", {}, "The controls need a scenario. Write one as JSON, or pick a lesson."));
}
