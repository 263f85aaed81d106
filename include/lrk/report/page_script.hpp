// The script of the HTML report, which steps through a parse. See `page_parse` for its data.
#pragma once

#include <string_view>

namespace lrk::detail {

/// Defines `stepThrough`, which runs the stepper that is on the page. The arrow keys work within `keyScope`.
inline constexpr std::string_view page_script = R"js(
"use strict";
function stepThrough(parse, keyScope, firstStep) {
  const byId = (id) => document.getElementById(id);
  const lastStep = parse.steps.length - 1;
  const ERROR = 0, ACCEPT = -1, LEVEL = 38, MARGIN = 10;

  // Step n makes node n, so the stack before step n is node n - 1, the one below that, and so on.
  const nodes = [];
  const tokensRead = [0];
  for (const [action, state] of parse.steps.slice(0, lastStep)) {
    const node = { state, below: nodes.at(-1), children: [], height: 0 };
    if (action > 0) {
      const [symbol, text] = parse.tokens[tokensRead.at(-1)];
      Object.assign(node, { symbol, label: tokenLabel(symbol, text), isToken: true });
    } else {
      const [symbol, length] = parse.rules[-1 - action];
      for (let i = 0; i < length; ++i, node.below = node.below.below) node.children.unshift(node.below);
      Object.assign(node, { symbol, label: length ? symbol : symbol + " ε" });
    }
    node.boxWidth = [...node.label].length * 7.3 + 12;
    node.childrenWidth = node.children.reduce((sum, child) => sum + child.width, 0);
    node.width = Math.max(node.boxWidth + 6, node.childrenWidth);
    for (const child of node.children) node.height = Math.max(node.height, child.height + 1);
    nodes.push(node);
    tokensRead.push(tokensRead.at(-1) + (action > 0 ? 1 : 0));
  }

  function tokenLabel(symbol, text) {
    return symbol === text || symbol === `'${text}'` ? symbol : `${symbol} "${text}"`;
  }

  function stackBefore(step) {
    const stack = [];
    for (let node = nodes[step - 1]; node; node = node.below) stack.push(node);
    return stack.reverse();
  }

  function addShape(parent, name, attributes) {
    const shape = parent.appendChild(document.createElementNS(parent.namespaceURI, name));
    for (const [key, value] of Object.entries(attributes)) shape.setAttribute(key, value);
    return shape;
  }

  // The whole forest is laid out once, with the leaves on one line, so that nothing moves as it grows.
  function drawForest() {
    const place = (row, left) => row.reduce((x, node) => (node.left = x) + node.width, left);
    const roots = stackBefore(lastStep);
    const tallest = roots.reduce((most, root) => Math.max(most, root.height), 0);
    byId("tree").setAttribute("width", place(roots, MARGIN) + MARGIN);
    byId("tree").setAttribute("height", tallest * LEVEL + 20 + 2 * MARGIN);
    for (const node of [...nodes].reverse()) {
      place(node.children, node.left + (node.width - node.childrenWidth) / 2);
      node.x = node.left + node.width / 2;
      node.y = MARGIN + (tallest - node.height) * LEVEL;
    }
    for (const node of nodes) {
      const { x, y, boxWidth } = node;
      node.shape = addShape(byId("tree"), "g", { class: node.isToken ? "token" : "phrase" });
      const lines = node.children.map((child) => `M${x} ${y + 20}L${child.x} ${y + LEVEL - 4}V${child.y}`);
      addShape(node.shape, "path", { d: lines.join("") });
      node.box = addShape(node.shape, "rect", { x: x - boxWidth / 2, y, width: boxWidth, height: 20, rx: 4 });
      addShape(node.shape, "text", { x, y: y + 14 }).textContent = node.label;
    }
  }

  let marked = [];
  function mark(element, name = "now") {
    if (!element) return;
    element.classList.add(name);
    marked.push(element);
  }

  // Scrolls only the pane, and only if the element is out of sight.
  function reveal(pane, element) {
    if (!element) return;
    const outer = pane.getBoundingClientRect(), inner = element.getBoundingClientRect();
    if (inner.top < outer.top + 48 || inner.bottom > outer.bottom - 16)
      pane.scrollTop += inner.top - outer.top - outer.height / 2;
    if (inner.left < outer.left || inner.right > outer.right)
      pane.scrollLeft += inner.left - outer.left - outer.width / 2;
  }

  function addChip(parent, text, state) {
    const chip = parent.appendChild(document.createElement("span"));
    chip.append(text);
    if (state !== undefined && !parse.strong) chip.append(" ", makeLink("s" + state, state));
    return chip;
  }

  function makeLink(id, text) {
    return Object.assign(document.createElement("a"), { href: "#" + id, textContent: text });
  }

  function showStack(stack, handleLength) {
    const line = byId("stack"), shown = stack.slice(-100);
    line.replaceChildren();
    shown.length < stack.length ? addChip(line, "…") : addChip(line, "#", parse.first);
    shown.forEach((node, i) => {
      const chip = addChip(line, node.symbol, node.state);
      if (i >= shown.length - handleLength) mark(chip, "then");
    });
    line.scrollLeft = line.scrollWidth;
  }

  function showInput(read) {
    const line = byId("input"), shown = parse.tokens.slice(read, read + 40);
    line.replaceChildren();
    for (const [symbol, text] of shown) addChip(line, tokenLabel(symbol, text));
    addChip(line, read + shown.length < parse.tokens.length ? "…" : parse.rest || "$");
    mark(line.firstChild);
  }

  function showAction(action, target) {
    const line = byId("action"), rule = -1 - action;
    const goal = (word) => (parse.strong ? [] : [word, makeLink("s" + target, "state " + target)]);
    line.className = action === ERROR && !parse.truncated ? "failed" : "";
    if (action === ERROR)
      line.replaceChildren(
        parse.truncated ? `The page holds only the first ${lastStep} steps.` : parse.message);
    else if (action === ACCEPT) line.replaceChildren("accept");
    else if (action > 0) line.replaceChildren("shift", ...goal(", to "));
    else {
      const text = byId("r" + rule).firstChild.textContent;
      line.replaceChildren("reduce by ", makeLink("r" + rule, `${rule}: ${text}`), ...goal(", then go to "));
    }
  }

  // A small table is shown whole; of a large one, the current state.
  function showCell(state, [action, target, column], exposed) {
    const pane = byId("lookup"), grid = byId("grid");
    let cell;
    if (grid) {
      const row = grid.querySelector(`[data-row="${state}"]`);
      cell = column < 0 ? null : row.cells[column + 1];
      mark(row);
      if (action < ACCEPT) mark(grid.querySelector(`[data-row="${exposed}"] [data-goto="${target}"]`), "then");
      reveal(pane, cell ?? row.cells[0]);
    } else {
      pane.replaceChildren(byId("s" + state).cloneNode(true));
      pane.firstChild.removeAttribute("id");
      cell = action === ERROR ? null : pane.querySelector(`[data-do="${action}"]`);
      reveal(pane, cell);
    }
    mark(cell);
  }

  let current = 0;
  function show(step) {
    current = Math.max(0, Math.min(lastStep, step));
    for (const element of marked) element.classList.remove("now", "then");
    marked = [];
    const [action, target] = parse.steps[current];
    const stack = stackBefore(current);
    const handleLength = action < ACCEPT ? parse.rules[-1 - action][1] : 0;
    const state = stack.at(-1)?.state ?? parse.first;
    const exposed = stack.at(-1 - handleLength)?.state ?? parse.first;
    showStack(stack, handleLength);
    showInput(tokensRead[current]);
    showAction(action, target);
    showCell(state, parse.steps[current], exposed);
    mark(document.querySelector(`[data-box="${state}"]`));
    if (current < lastStep) mark(document.querySelector(`[data-edge="${exposed}-${target}"]`));
    nodes.forEach((node, i) => (node.shape.style.display = i < current ? "" : "none"));
    mark(nodes[current - 1]?.shape);
    reveal(byId("forest"), nodes[current - 1]?.box);
    byId("slider").value = current;
    byId("counter").textContent = `Step ${current + 1} of ${lastStep + 1}`;
    byId("first").disabled = byId("back").disabled = current === 0;
    byId("next").disabled = byId("last").disabled = current === lastStep;
    if (document.activeElement?.disabled) byId("slider").focus(); // A disabled button would swallow the keys.
  }

  byId("slider").max = lastStep;
  byId("slider").oninput = (event) => show(Number(event.target.value));
  byId("first").onclick = () => show(0);
  byId("back").onclick = () => show(current - 1);
  byId("next").onclick = () => show(current + 1);
  byId("last").onclick = () => show(lastStep);
  keyScope.addEventListener("keydown", (event) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!move || event.altKey || event.metaKey || event.target === byId("slider")) return;
    event.preventDefault();
    show(current + move);
  });
  drawForest();
  show(firstStep);
}
)js";

} // namespace lrk::detail
