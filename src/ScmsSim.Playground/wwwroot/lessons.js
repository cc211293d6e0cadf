/* global byId, html */

// The lessons are the manual's, already in the page. Their last command names the scenario and the step, and their answer the choice.

function readLesson(heading) {
  const parts = [];
  for (let next = heading.nextElementSibling; next && next.tagName !== "H2"; next = next.nextElementSibling) {
    parts.push(next);
  }
  const find = (tag) => parts.find((part) => part.tagName === tag);
  const words = find("PRE").textContent.trim().split("\n").at(-1).split(" ");
  const flag = (name) => (words.includes(name) ? words[words.indexOf(name) + 1] : null);
  const explanation = find("DETAILS").querySelector("p");
  return {
    title: heading.textContent,
    intro: parts[0],
    question: find("OL").previousElementSibling,
    choices: [...find("OL").children].map((choice) => choice.textContent),
    right: Number(/^Choice (\d)/.exec(explanation.textContent)[1]),
    explanation: explanation.textContent.replace(/^Choice \d\. /, ""),
    scenario: words[2],
    kdf: flag("--kdf"),
    i: flag("--i") ?? undefined,
    step: parseInt(flag("--step"), 10),
  };
}

/** Gives each lesson a button that calls onStart with it. */
export function offerLessons(onStart) {
  for (const heading of byId("lessons").querySelectorAll("h2")) {
    const lesson = readLesson(heading);
    const label = `Try it here: ${lesson.title}`;
    lesson.intro.after(html("button.primary", { type: "button", "aria-label": label, click: () => onStart(lesson) }, "Try it here"));
  }
}

/** Asks for a prediction. Only then does it call run, which promises whether there is a result to compare it with. */
export function askPrediction(lesson, run) {
  const outcome = html("div", { "aria-live": "polite" });
  const choice = (text, k) => html("label", {}, html("input", { type: "radio", name: "prediction", value: k + 1, required: "" }), text);

  async function submit(event) {
    event.preventDefault();
    const isRight = Number(new FormData(event.target).get("prediction")) === lesson.right;
    outcome.replaceChildren();
    if (await run()) {
      const verdict = isRight ? "You were right." : `Not quite. The answer is: ${lesson.choices[lesson.right - 1]}.`;
      outcome.append(html(isRight ? "p.note.good" : "p.note.caution", {}, verdict), html("p", {}, lesson.explanation));
    }
  }

  return html(
    "form.lesson",
    { submit },
    html("h2", { tabindex: -1 }, lesson.title),
    lesson.intro.cloneNode(true),
    html("fieldset", {}, html("legend", {}, lesson.question.textContent), lesson.choices.map(choice)),
    html("button.primary", {}, "Run it"),
    outcome,
  );
}
