/* exported html, svg, prose */
"use strict";

/** Strings among the children become text nodes, so nothing in a trace is ever read as markup. */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      element.addEventListener(name, value);
    } else if (value !== false && value !== undefined) {
      element.setAttribute(name, value);
    }
  }
  element.append(...children.flat(Infinity).filter((child) => child !== false && child !== undefined));
  return element;
}

/** An element from "tag.class.class". An attribute whose value is a function is an event listener. */
function html(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  return fill(document.createElement(tag), { class: classes.join(" ") || false, ...attributes }, children);
}

/** A sentence whose symbols stand between backticks. */
function prose(text) {
  return text.split("`").map((part, k) => (k % 2 === 0 ? part : html("var", {}, part)));
}

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}
