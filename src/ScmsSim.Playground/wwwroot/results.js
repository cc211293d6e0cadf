/* global html, drawTable */

const STALE = "The story below is not about this scenario.";

function drawLinking({ verdict, table, remarks }) {
  return [
    html("h3", {}, "Who can link what"),
    html(`p.note.${verdict.tone}`, {}, verdict.text),
    drawTable(table),
    html("p.muted", {}, remarks.join(" ")),
  ];
}

/** The verdict, the digest and who can link what, with the progress of the run that will replace them. */
export function createResults(onCancel) {
  const bar = html("progress", { max: 1, "aria-label": "Progress" });
  const doing = html("span.doing.muted");
  const working = html("div.working", {}, bar, html("button", { type: "button", click: onCancel }, "Cancel"), doing);
  const outcome = html("div", { id: "outcome", "aria-live": "polite" });
  const element = html("div.results", {}, html("h2", {}, "What happened"), working, outcome);

  const finding = ({ asExpected, text }) =>
    html("li", {}, html(asExpected ? "b.badge.good" : "b.badge.bad", {}, asExpected ? "PASS" : "FAIL"), ` ${text}`);
  return {
    element,

    setBusy(isBusy) {
      working.classList.toggle("idle", !isBusy);
      outcome.setAttribute("aria-busy", isBusy);
      bar.removeAttribute("value");
      doing.textContent = "Starting…";
    },

    showProgress({ text, share }) {
      bar.value = share;
      doing.textContent = text;
    },

    showRun({ digest, findings, notes, linking }) {
      outcome.replaceChildren(
        html("ul.findings", {}, findings.map(finding)),
        ...notes.map((note) => html("p.caution", {}, note)),
        html("p.digest", {}, "Digest of the cocoon keys ", html("code", { id: "digest" }, digest)),
        ...(linking ? drawLinking(linking) : []),
      );
    },

    showNote: (text) => outcome.replaceChildren(html("p.muted", {}, text)),
    showError: (text) => outcome.replaceChildren(html("p.note.bad", { role: "alert" }, `error: ${text}`), html("p.muted", {}, STALE)),
    showCancelled: () => outcome.replaceChildren(html("p.muted", {}, `Cancelled. ${STALE}`)),
  };
}
