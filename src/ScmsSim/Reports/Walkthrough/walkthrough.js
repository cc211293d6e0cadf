/* global html, prose, drawItem */

const EVERYTHING = "all";
const byId = (id) => document.getElementById(id);
const capital = (text) => text[0].toUpperCase() + text.slice(1);

/** Undoes SharedJson, and takes the data out of the document, which is then left with only what the view may see. */
function unpack(element) {
  const entries = JSON.parse(element.textContent);
  element.remove();
  for (const entry of entries.filter((one) => typeof one === "object" && one !== null)) {
    for (const key of Object.keys(entry)) {
      entry[key] = entries[entry[key]];
    }
  }
  return entries.at(-1);
}

const data = unpack(byId("traces"));
const distinct = (name) => [...new Set(data.traces.map((trace) => trace[name]))];
const state = { trace: undefined, before: undefined, view: EVERYTHING, step: undefined };

function valuesOf(trace) {
  const items = trace.steps.flatMap((step) => step.items)
    .flatMap((item) => (item.kind === "sides" ? [...item.left.values, ...item.right.values] : item));
  return new Map(items.filter((item) => "value" in item).map((item) => [item.id, item.value.text]));
}

/** What the chosen party knows by the end of a step. */
function viewAt(step, earlier) {
  const role = data.parties.find((party) => party.id === state.view);
  return {
    i: state.trace.i,
    j: state.trace.j,
    knows: (fact) => !role || fact.knownFrom[role.id] <= step.number,
    whyHidden: (fact) => `Hidden from ${role.inProse}${role.id in fact.knownFrom ? ` until step ${fact.knownFrom[role.id]}` : ""}`,
    change: (item) => earlier?.has(item.id) && (earlier.get(item.id) === item.value.text ? "same" : "changed"),
  };
}

function address({ step = state.step, view = state.view, kdf = state.trace.kdf, i = state.trace.i, j = state.trace.j }) {
  return `#${new URLSearchParams({ step: step.id, view, kdf, i, j })}`;
}

function drawLanes(step) {
  const lane = (id) => data.parties.findIndex((party) => party.id === id);
  const arrow = ({ from, to, label }) => html(
    lane(from) < lane(to) ? "span.arrow.right" : "span.arrow.left",
    { style: `--from: ${Math.min(lane(from), lane(to))}; --span: ${Math.abs(lane(from) - lane(to))}` },
    label,
  );
  const marks = step.messages.length > 0
    ? step.messages.map(arrow)
    : html("span.actors", {}, step.actors.map((id) => html("i", { style: `--from: ${lane(id)}` })));
  return html("span.lanes", { "aria-hidden": true }, marks);
}

function drawDiagram() {
  const names = data.parties.map((party) => html(party.id === state.view ? "b.viewer" : "b", { title: party.job }, party.lane));
  const rows = state.trace.steps.map((step, k, steps) => html(
    step.chapter === steps[k - 1]?.chapter ? "a.row" : "a.row.opens",
    { href: address({ step }) },
    html("span.title", { "data-chapter": step.chapter }, html("span.count", {}, step.number), step.title),
    drawLanes(step),
  ));
  byId("diagram").style.setProperty("--lanes", data.parties.length);
  byId("diagram").replaceChildren(html("div.row.heads", {}, html("span.title"), html("span.names", {}, names)), ...rows);
}

/** All steps are in the document, for printing. A screen shows one. */
function drawSteps() {
  const earlier = state.before && valuesOf(state.before);
  const nameOf = (id) => data.parties.find((party) => party.id === id).name;
  byId("steps").replaceChildren(...state.trace.steps.map((step) => html(
    "section.step",
    { "data-step": step.id },
    html("p.eyebrow", {}, step.chapter, step.actors.length > 0 && ` · ${step.actors.map(nameOf).join(" and ")}`),
    html("h2", {}, `${step.number}. ${step.title}`),
    html("p.why", {}, prose(step.why)),
    step.items.map((item) => drawItem(item, viewAt(step, earlier))),
  )));

  const role = data.parties.find((party) => party.id === state.view);
  const name = ({ kdf, i, j }) => `${kdf}, i = ${i}, j = ${j}`;
  byId("viewpoint").replaceChildren(...[
    html("span.on-paper", {}, `KDF ${name(state.trace)}. `),
    role && html("span", {}, html("b", {}, `${capital(role.inProse)}'s view. `), "Only what it can know by this step. "),
    state.before && html("span.on-screen.whole", {}, `Compared with ${name(state.before)}.`),
  ].filter(Boolean));
}

function showStep() {
  const { steps } = state.trace;
  for (const [k, step] of steps.entries()) {
    byId("steps").children[k].classList.toggle("current", step === state.step);
    byId("diagram").children[k + 1].setAttribute("aria-current", step === state.step ? "step" : "false");
  }
  byId("back").setAttribute("aria-disabled", state.step === steps[0]);
  byId("next").setAttribute("aria-disabled", state.step === steps.at(-1));
  byId("status").textContent = `Step ${state.step.number} of ${steps.length}`;
  byId("outline").setAttribute("aria-expanded", false);
}

/** The address is the only state, so every step, view and key has a link. Whatever it gets wrong falls back to the start. */
function follow() {
  const wanted = new URLSearchParams(location.hash.slice(1));
  const choice = (name) => distinct(name).find((value) => `${value}` === wanted.get(name)) ?? data[name];
  const [kdf, i, j] = ["kdf", "i", "j"].map(choice);
  const trace = data.traces.find((one) => one.kdf === kdf && one.i === i && one.j === j);
  const view = data.parties.find((party) => party.id === wanted.get("view"))?.id ?? EVERYTHING;
  const redraw = trace !== state.trace || view !== state.view;
  state.before = trace === state.trace ? state.before : state.trace;
  Object.assign(state, { trace, view, step: trace.steps.find((step) => step.id === wanted.get("step")) ?? trace.steps[0] });
  if (redraw) {
    drawDiagram();
    drawSteps();
  }
  for (const input of document.querySelectorAll("input")) {
    input.checked = input.value === { view, kdf, key: `${i},${j}` }[input.name];
  }
  showStep();
}

/** Brings the top of the step into sight. In one column the controls above it would fill half the screen. */
function reveal() {
  const stage = document.querySelector(".stage");
  if (stage.getBoundingClientRect().top < 0 || byId("outline").offsetParent !== null) {
    stage.scrollIntoView();
  }
}

function go(change) {
  location.replace(address(change));
  follow();
}

function move(distance) {
  go({ step: state.trace.steps[state.step.number - 1 + distance] });
  reveal();
}

function drawControls() {
  const radio = (name, value, text, change, label) =>
    html("label", {}, html("input", { type: "radio", name, value, "aria-label": label, change: () => go(change) }), html("span", {}, text));
  const roles = [{ id: EVERYTHING, name: "Narrator" }, ...data.parties.slice(1), data.parties[0]];
  byId("views").append(...roles.map((role) => radio("view", role.id, role.name, { view: role.id })));
  byId("kdfs").append(...distinct("kdf").map((kdf) => radio("kdf", kdf, kdf, { kdf })));
  byId("keys").append(...distinct("i").map((i) =>
    html("div", {}, html("small", {}, i), distinct("j").map((j) => radio("key", `${i},${j}`, j, { i, j }, `i = ${i}, j = ${j}`)))));
  byId("cast").append(...roles.slice(1).map((role) =>
    html("div", {}, html("dt", {}, role.lane === role.name ? role.name : `${role.name} (${role.lane})`), html("dd", {}, role.job))));
}

drawControls();
follow();
addEventListener("hashchange", follow);
byId("diagram").addEventListener("click", reveal);
byId("back").addEventListener("click", () => move(-1));
byId("next").addEventListener("click", () => move(1));
byId("outline").addEventListener("click", ({ target }) => {
  target.setAttribute("aria-expanded", target.getAttribute("aria-expanded") !== "true");
  reveal();
});

// A group of radio buttons keeps the arrow keys while the keyboard is working it. A click lets go of them again.
addEventListener("click", ({ target, detail }) => {
  if (detail > 0 && target.closest("label")) {
    setTimeout(() => document.activeElement.blur());
  }
});
addEventListener("keydown", (event) => {
  const distance = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (distance && !event.target.matches("input, .scroll") && !(event.altKey || event.ctrlKey || event.metaKey || event.shiftKey)) {
    event.preventDefault();
    move(distance);
  }
});
for (const [name, open] of [["beforeprint", true], ["afterprint", false]]) {
  addEventListener(name, () => document.querySelectorAll("details").forEach((details) => details.toggleAttribute("open", open)));
}
