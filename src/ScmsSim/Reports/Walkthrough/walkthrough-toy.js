/* global html, svg */
/* exported drawToy */

const TOY_SIZE = 340;

/** The private keys as a clock: a steps, and then f more. */
function toyClock(toy) {
  const order = toy.multiples.length + 1;
  const at = (number, radius) => {
    const angle = (2 * Math.PI * number) / order;
    return [TOY_SIZE / 2 + radius * Math.sin(angle), TOY_SIZE / 2 - radius * Math.cos(angle)];
  };
  const arc = (from, length, radius, kind, label) => {
    const end = from + length;
    const [x, y] = at(from + length / 2, radius - 24);
    return [
      svg("path", {
        class: `arc ${kind}`,
        d: `M${at(from, radius)} A${radius},${radius} 0 ${length > order / 2 ? 1 : 0} 1 ${at(end - 0.25, radius)}`,
      }),
      svg("path", { class: `head ${kind}`, d: `M${at(end, radius)} L${at(end - 0.35, radius + 7)} L${at(end - 0.35, radius - 7)}z` }),
      svg("text", { class: `name ${kind}`, x, y }, label),
    ];
  };
  const hours = Array.from({ length: order }, (_, number) => {
    const [x, y] = at(number, 148);
    const kind = { [toy.a]: "start", [toy.b]: "sum" }[number] ?? "";
    return [svg("circle", { class: `point ${kind}`, cx: x, cy: y, r: 14 }), svg("text", { class: kind && "on", x, y }, number)];
  });
  return svg(
    "svg",
    { viewBox: `0 0 ${TOY_SIZE} ${TOY_SIZE}`, role: "img", "aria-label": `A clock of ${order} hours: ${toy.a} and ${toy.f} more is ${toy.b}.` },
    hours,
    arc(0, toy.a, 122, "start", "a"),
    arc(toy.a, toy.f, toy.b > toy.a ? 122 : 76, "offset", "+ f"),
    svg("text", { class: "name sum", x: TOY_SIZE / 2, y: TOY_SIZE / 2 }, `b = ${toy.b}`),
  );
}

/** The curve's points, the line through A and f·G, and the mirror image of the third point on that line. */
function toyPlane(toy) {
  const pitch = (TOY_SIZE - 48) / (toy.prime - 1);
  const x = (value) => 30 + value * pitch;
  const y = (value) => TOY_SIZE - 32 - value * pitch;
  const last = toy.prime - 1;
  const rules = Array.from({ length: toy.prime }, (_, k) => [
    svg("path", { class: "rule", d: `M${x(k)},${y(0)}V${y(last)}M${x(0)},${y(k)}H${x(last)}` }),
    k % 2 === 0 && [svg("text", { class: "tick", x: x(k), y: y(0) + 21 }, k), svg("text", { class: "tick", x: x(0) - 21, y: y(k) }, k)],
  ]);
  const third = toy.line[toy.sum.x];

  // The line leaves the square at one edge and comes back at the opposite one, so it is drawn once for each time round.
  const rise = ((toy.line[1].y - toy.line[0].y + toy.prime + last / 2) % toy.prime) - last / 2;
  const passes = Array.from({ length: 2 * toy.prime }, (_, k) => toy.line[0].y + (k - toy.prime) * toy.prime);
  const square = { x: x(0), y: y(last), width: last * pitch, height: last * pitch };
  const chord = svg(
    "svg",
    { ...square, viewBox: Object.values(square).join(" ") },
    svg("path", { class: "chord", d: passes.map((start) => `M${x(0)},${y(start)}L${x(last)},${y(start + rise * last)}`).join("") }),
  );
  const marks = { [toy.a]: ["start", "A"], [toy.f]: ["offset", "f·G"], [toy.b]: ["sum", "B"] };
  const points = toy.multiples.map((point, k) => {
    const [kind = "", label] = marks[k + 1] ?? [];
    return [
      svg("circle", { class: `point ${kind}`, cx: x(point.x), cy: y(point.y), r: 9.5 }),
      svg("text", { class: kind ? "small on" : "small", x: x(point.x), y: y(point.y) }, k + 1),
      label && svg("text", { class: `name ${kind}`, x: x(point.x), y: y(point.y) + (point.y > 14 ? 21 : -20) }, label),
    ];
  });
  return svg(
    "svg",
    { viewBox: `0 0 ${TOY_SIZE} ${TOY_SIZE}`, role: "img", "aria-label": `The toy curve. ${toy.raWorking.at(-1)}.` },
    rules,
    chord,
    svg("path", { class: "mirror", d: `M${x(third.x)},${y(third.y)}V${y(toy.sum.y)}` }),
    svg("circle", { class: "third", cx: x(third.x), cy: y(third.y), r: 12.5 }),
    points,
  );
}

function drawToy(toy) {
  const panel = (heading, picture, working, caption) =>
    html("figure", {}, html("h3", {}, heading), picture, html("pre", {}, working.join("\n")), html("figcaption.muted", {}, caption));
  return html(
    "div.toy",
    {},
    panel("The car adds numbers", toyClock(toy), toy.carWorking,
      "Private keys wrap around, like the hours of a clock. These numbers are made up, so every view shows them."),
    panel("The RA adds points", toyPlane(toy), toy.raWorking,
      "Point 5 is 5·G. The line through A and f·G wraps around too. It meets one more point, and B is the mirror image of that."),
  );
}
